package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.scheduler.policy.Policy;
import dev.csfsim.scheduler.policy.PolicyType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.test.StepVerifier;

class SweepTest {
    @TempDir
    Path folder;

    private static Sweep sweep(Bench bench) {
        return bench.sweep()
                .vary("policy=panthor,fifo")
                .vary("device.latency_scale=0..2")
                .seeds(2);
    }

    private static Sweep sweep() {
        return sweep(Bench.parse(Scenarios.RANDOM));
    }

    @Test
    void eachPointEqualsTheSingleRun() {
        List<RunResult> runs = sweep().run().runs();

        assertThat(runs).hasSize(12);
        for (RunResult point : runs) {
            Bench single = Bench.parse(Scenarios.RANDOM)
                    .seed(point.seed())
                    .set(point.settings().entrySet().stream()
                            .map(Object::toString)
                            .toList());
            assertThat(point.withSettings(Map.of())).isEqualTo(single.run().result());
        }
        StepVerifier.create(sweep().results())
                .expectNextSequence(runs)
                .expectComplete()
                .verify(Duration.ofSeconds(30));
    }

    @Test
    void aKilledSweepCarriesOnToTheSameBytes() throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path")
                + java.io.File.pathSeparator
                + System.getProperty("jdk.module.path", "");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        Victim.class.getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(child.getInputStream().read()).isEqualTo('!');
        } finally {
            child.destroyForcibly().waitFor();
        }
        Path saved = folder.resolve("runs/000001.json");
        Object identity = Files.getAttribute(saved, "lastModifiedTime");
        assertThat(folder.resolve("runs/000012.json")).doesNotExist();

        assertThat(ResultJson.of(sweep().out(folder).run())).isEqualTo(ResultJson.of(sweep().run()));
        assertThat(Files.getAttribute(saved, "lastModifiedTime")).isEqualTo(identity);
    }

    @Test
    void shardsMergeIntoTheSameFolder() throws IOException {
        List<Path> shards = List.of(folder.resolve("1"), folder.resolve("2"), folder.resolve("3"));
        for (int i = 0; i < shards.size(); i++) {
            assertThat(sweep().shard(i + 1, 3).out(shards.get(i)).run().runs()).hasSize(4);
        }

        sweep().merge(shards).out(folder.resolve("merged")).run();
        sweep().out(folder.resolve("whole")).run();

        assertThat(contents(folder.resolve("merged"))).isEqualTo(contents(folder.resolve("whole")));
    }

    @Test
    void aFolderWithAnotherExperimentIsRefused() throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), "submit_us,client,duration_us\n0,a,5\n");
        Path out = folder.resolve("out");
        sweep(Bench.load(trace)).out(out).run();
        Bench before = Bench.load(trace);

        for (Sweep other : List.of(
                sweep(before.seed(2)),
                sweep(before.set("driver.hz=100")),
                sweep(before).seeds(3))) {
            assertThatThrownBy(other.out(out)::run).hasMessageContaining("holds another experiment");
        }
        assertThatThrownBy(() -> before.run(RunOptions.NONE.withOut(out)))
                .hasMessageContaining("holds another experiment");
        Files.writeString(trace, "submit_us,client,duration_us\n0,a,6\n");
        assertThatThrownBy(sweep(Bench.load(trace)).out(out)::run).hasMessageContaining("holds another experiment");
    }

    @Test
    void aBadValueIsRefusedBeforeAnyRun() {
        assertThatThrownBy(Bench.parse(Scenarios.RANDOM)
                        .sweep()
                        .vary("driver.tick=1ms,soon")
                        .out(folder)::run)
                .isInstanceOf(BadInputException.class);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void oneFailedRunDoesNotLoseTheOthers() {
        Policy needsManySlots = (context, plan) -> {
            if (context.slotCount() == 3) {
                throw new IllegalStateException("three slots");
            }
            plan.offerAll(context.busyGroups());
        };
        Sweep sweep = Bench.parse(Scenarios.BY_HAND)
                .policy(new PolicyType("picky", "", List.of(), () -> needsManySlots))
                .sweep()
                .vary("device.csg_slots=3..5");

        SweepResult result = sweep.run();

        assertThat(result.runs()).hasSize(2);
        assertThat(result.failures()).singleElement().satisfies(failure -> {
            assertThat(failure.settings()).isEqualTo(Map.of("device.csg_slots", "3"));
            assertThat(failure.problem()).contains("three slots");
            assertThat(failure.defect()).isFalse();
        });
        StepVerifier.create(sweep.results())
                .expectNextCount(2)
                .expectError(BadInputException.class)
                .verify(Duration.ofSeconds(30));
    }

    @Test
    void varyingThePresetWarnsThatAllGpusAreEquallyFast() {
        Bench bench = Bench.parse(Scenarios.RANDOM);

        assertThat(bench.sweep().vary("device=g310,g610").run().warnings())
                .anyMatch(warning -> warning.contains("equally fast"));
        assertThat(bench.set("measured_on=g610")
                        .sweep()
                        .vary("device=g310,g610")
                        .run()
                        .warnings())
                .noneMatch(warning -> warning.contains("equally fast"));
    }

    private static Map<Path, String> contents(Path root) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file), Files.readString(file));
            }
        }
        return contents;
    }

    /** Sweeps until five runs are saved, says so, and waits to be killed. */
    public static final class Victim {
        private Victim() {}

        public static void main(String[] args) {
            sweep(Bench.parse(Scenarios.RANDOM).threads(1).onProgress((done, total) -> {
                        if (done == 5) {
                            System.out.println("!");
                            new Semaphore(0).acquireUninterruptibly();
                        }
                    }))
                    .out(Path.of(args[0]))
                    .run();
        }
    }
}
