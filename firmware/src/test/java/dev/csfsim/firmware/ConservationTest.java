package dev.csfsim.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However the driver shuffles slots, priorities and clocks, each job does all its work once, on shared hardware. */
class ConservationTest {
    private static final int GROUPS = 6;

    @ParameterizedTest
    @ValueSource(strings = {"none", "priority", "engines"})
    void workIsNeitherLostNorRepeated(String contention) {
        for (int seed = 0; seed < 40; seed++) {
            shuffle(contention, seed);
        }
    }

    private static void shuffle(String contention, int seed) {
        var random = new Random(seed);
        var gpu = new TestGpu(
                "contention=" + contention,
                "task_length=" + 30 * random.nextInt(3) + "us",
                "latency.suspend=" + 7 * random.nextInt(2) + "us",
                "latency.resume=" + 9 * random.nextInt(2) + "us",
                "latency.request=" + 3 * random.nextInt(2) + "us",
                "stream_interfaces=2",
                "shared_speed=0.7");
        var groups = new ArrayList<StreamGroup>();
        for (int i = 0; i < GROUPS; i++) {
            groups.add(gpu.group(1 + random.nextInt(15), 1, 2));
        }
        int limit = contention.equals("none") ? 2 * GROUPS : contention.equals("engines") ? 2 : 1;
        gpu.board.loop().afterEachEvent(() -> assertThat(running(groups)).isLessThanOrEqualTo(limit));
        var jobs = new ArrayList<TestGpu.Job>();
        long micros = 0;
        for (int i = 0; i < 200; i++) {
            micros += random.nextInt(40);
            gpu.at(micros);
            StreamGroup group = groups.get(random.nextInt(GROUPS));
            if (random.nextInt(3) == 0) {
                jobs.add(gpu.push(group, random.nextInt(2), twoSteps(random)));
            } else if ((gpu.firmware.pendingRequests() & 1 << group.id()) == 0) {
                meddle(gpu.firmware, group, random);
            }
        }
        gpu.runDry();
        groups.stream().filter(group -> group.slot == null).forEach(g -> gpu.firmware.start(g.id(), g, 1, 0));
        gpu.runDry();

        for (TestGpu.Job job : jobs) {
            CommandBuffer body = job.body();
            assertThat(body.cause()).as("seed %d", seed).isEqualTo(Cause.SIGNALLING);
            assertThat(body.gpuNanos())
                    .isEqualTo(body.step(0).nanos() + body.step(1).nanos());
        }
    }

    private static CommandBuffer twoSteps(Random random) {
        Engine[] engines = Engine.values();
        return new CommandBuffer()
                .run(engines[random.nextInt(engines.length)], random.nextInt(100_000))
                .run(engines[random.nextInt(engines.length)], random.nextInt(3) * 30_000L);
    }

    private static void meddle(Firmware firmware, StreamGroup group, Random random) {
        if (group.slot == null) {
            firmware.start(group.id(), group, 1, random.nextInt(16));
        } else if (random.nextBoolean()) {
            firmware.suspend(group.id());
        } else {
            firmware.setPriority(group.id(), random.nextInt(16));
            firmware.setClock(100_000_000L * (1 + random.nextInt(10)));
        }
    }

    private static int running(List<StreamGroup> groups) {
        return groups.stream().mapToInt(group -> group.runningStreams).sum();
    }
}
