package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.Tracer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The bounds of IGT's {@code panthor_sched} tests. There each group of one VM spins on a counter;
 * here the time for which its stream executed stands for the count.
 */
class IgtFairnessTest {
    private static final long SECOND = 1_000_000_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {100_000, 5})
    void eightEqualGroupsStayWithin20Percent(int gapMicros) throws IOException {
        assertThat(spread(spin(Collections.nCopies(8, "medium"), gapMicros, gapMicros, 6)))
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {100_000, 5})
    void sixteenEqualGroupsStayWithin20Percent(int gapMicros) throws IOException {
        assertThat(spread(spin(Collections.nCopies(16, "medium"), gapMicros, gapMicros, 15)))
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {100_000, 5})
    void oneHighGroupOutrunsFifteenMediumOnes(int gapMicros) throws IOException {
        List<Long> spun = spin(followedByHigh(15, "medium"), gapMicros, gapMicros, 15);

        assertThat(spread(spun.subList(0, 15))).isLessThan(0.3);
        assertThat(spun.get(15)).isGreaterThan(Collections.max(spun.subList(0, 15)) * 3 / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {100_000, 5})
    void fourRealtimeGroupsShutOutAHighOne(int gapMicros) throws IOException {
        List<Long> spun = spin(followedByHigh(4, "realtime"), gapMicros, 200_000, 2);

        assertThat(spread(spun.subList(0, 4))).isLessThan(0.3);
        assertThat(spun.get(4)).isZero();
    }

    private static List<String> followedByHigh(int count, String priority) {
        return Stream.concat(Collections.nCopies(count, priority).stream(), Stream.of("high"))
                .toList();
    }

    private static double spread(List<Long> spun) {
        assertThat(Collections.min(spun)).isGreaterThan(SECOND / 10);
        return (double) (Collections.max(spun) - Collections.min(spun)) / Collections.min(spun);
    }

    /** Returns how long each group had spun, so many seconds after the last one started. */
    private List<Long> spin(List<String> priorities, int gapMicros, int lastGapMicros, int seconds) throws IOException {
        StringBuilder rows = new StringBuilder("submit_us,client,group,priority,duration_us,engine\n");
        long start = 0;
        for (int i = 0; i < priorities.size(); i++) {
            start += i == priorities.size() - 1 ? lastGapMicros : gapMicros;
            rows.append(start + ",igt,g" + i + "," + priorities.get(i) + ",100000000,stream\n");
        }
        Path trace = Files.writeString(folder.resolve("spin.csv"), rows);
        Map<Integer, Long> spun = new TreeMap<>();
        Set<Integer> running = new HashSet<>();
        Tracer counters = new Tracer() {
            @Override
            public void jobPushed(long now, int group, int queue, long seqno, int client) {
                spun.put(group, 0L);
            }

            @Override
            public void engineStarted(long now, Engine engine, int group, int queue, int client) {
                running.add(group);
                spun.merge(group, -now, Long::sum);
            }

            @Override
            public void engineStopped(long now, Engine engine, int group, int queue, int client) {
                running.remove(group);
                spun.merge(group, now, Long::sum);
            }
        };
        Bench bench = Bench.load(trace)
                .set("device.preset=g610")
                .set("drain=0")
                .set("duration=" + (start + seconds * 1_000_000L) + "us");
        long end = bench.run(RunOptions.NONE.withTracer(counters)).result().simulatedNs();
        running.forEach(group -> spun.merge(group, end, Long::sum));
        assertThat(spun).hasSameSizeAs(priorities);
        return List.copyOf(spun.values());
    }
}
