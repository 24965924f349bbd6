package dev.csfsim.bench;

import static dev.csfsim.bench.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.bench.explain.Explainer;
import dev.csfsim.bench.explain.Explanation;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.Culprit;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.ProcessResult;
import dev.csfsim.bench.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs whose figures, limits or advice could mislead. Each expected value is worked out beside it. */
class HonestFiguresTest {
    private static final double MS = 1e6;

    private static List<String> got(RunResult result) {
        return result.expect().stream()
                .map(line -> (line.met() ? "pass " : "FAIL ") + line.got())
                .toList();
    }

    @Test
    void aClientThatStarvesSinceTheWarmUpPassesNothing() {
        RunResult result = run("""
duration: 4s
warmup: 500ms
clients:
  - {name: hog, arrival: {in_flight: 2}, work: [compute: 10ms]}
  - {name: ui, priority: low, start: 100ms, arrival: {in_flight: 1, pause: 16ms}, deadline: 16ms, work: [compute: 1ms]}
expect: [ui.deadline_misses == 0, ui.failed == 0, ui.longest_stall < 1s, ui.throughput > 1/s]
""");

        assertThat(result.expect()).noneMatch(ExpectResult::met);
        assertThat(result.client("ui").figures().get("longest_stall_ns")).isEqualTo(3.5e9);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Starved: ui"));
    }

    @Test
    void failedAndUnfinishedRequestsProveNoUpperLimit() {
        assertThat(got(run("""
clients: [{name: a, arrival: {every: 60Hz}, work: [fragment: 4ms], fault: {kind: fatal, request: 2}, on_lost: stop}]
expect: [a.p99 < 8ms, a.mean < 8ms]
"""))).allMatch(line -> line.startsWith("FAIL") && line.endsWith("but 599 failed"));
        assertThat(got(run("""
device: ideal
duration: 1s
drain: 0
clients: [{name: a, start: 990ms, arrival: {every: 60Hz}, work: [fragment: 500ms]}]
expect: [a.max < 20ms, a.max >= 10ms, a.max > 20ms]
"""))).containsExactly("FAIL 10ms, but 1 never finished", "pass 10ms", "FAIL 10ms");
    }

    @Test
    void aLineThatWasNotTestedFails() {
        RunResult result = run("""
duration: 1s
clients:
  - {name: ui, arrival: {every: 60Hz}, work: [fragment: 4ms]}
  - {name: late, start: 6s, arrival: {every: 60Hz}, deadline: 8ms, work: [fragment: 20ms]}
expect: [ui.deadline_misses == 0, late.deadline_misses == 0, ui.fps > 1]
""");

        assertThat(got(result)).containsExactly("FAIL no deadline", "FAIL no requests", "FAIL no display");
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("No request of late"));
    }

    @Test
    void aHistogramsBucketDecidesNoLine() {
        // 999 of 1,000 frames take exactly 8 ms, and the first takes 17.
        RunResult result = run("""
device: ideal
duration: 20s
clients:
  - {name: ui, arrival: {every: 50Hz}, work: [fragment: 8ms]}
  - {name: once, priority: realtime, start: 1ms, requests: 1, arrival: {every: 1s}, work: [compute: 9ms]}
expect: [ui.p99 <= 8ms, ui.p99.9 == 8ms, ui.p95 < 8ms, ui.p99 > 8ms, ui.p99.91 == 17ms, ui.throughput >= 50/s]
""");

        assertThat(result.expect()).extracting(ExpectResult::met).containsExactly(true, true, false, false, true, true);
    }

    @Test
    void fairnessAndStallSeeEachProcess() {
        // With one slot and no rotation, the first of four keeps the GPU.
        RunResult result = Bench.parse("""
device: {preset: ideal, csg_slots: 1}
driver: {tick: 1min, job_timeout: never}
duration: 4s
clients: [{name: worker, count: 4, arrival: {in_flight: 2}, work: [compute: 2ms]}]
""").run().result();

        assertThat(result.fairness()).isEqualTo(0.25);
        assertThat(result.client("worker").figures().get("starved_processes")).isEqualTo(3);
        assertThat(result.client("worker").perProcess())
                .extracting(ProcessResult::gpuNs)
                .containsExactly(4_000_000_000L, 0L, 0L, 0L);
    }

    @Test
    void throughputIsOverTheTimeAtWork() {
        RunResult result = run("""
device: {preset: ideal, contention: none}
clients:
  - {name: batch, requests: 100, arrival: {in_flight: 1}, work: [compute: 20ms]}
  - {name: late, start: 4s, stop: 7s, arrival: {every: 60Hz}, work: [compute: 1ms]}
""");

        assertThat(result.clients()).extracting(ClientResult::throughput).containsExactly(50.0, 60.0);
    }

    @Test
    void aStepThatWorksWhileTheLastFenceIsPendingCountsAsRunning() {
        ClientResult model = run("""
device: {preset: ideal, latency.irq: 100us}
duration: 1s
clients: [{name: model, arrival: {every: 60Hz}, work: [{compute: 20us, repeat: 50}]}]
""").client("model");

        assertThat(model.breakdownNs()).containsEntry("running", MS);
        assertThat(model.breakdownNs().get("signalling")).isLessThanOrEqualTo(0.1 * MS);
    }

    @Test
    void blameFollowsTheQueueToTheJobInTheWay() {
        // The game has two 40 ms frames in flight, so its newest ends 40 to 80 ms after the compositor is due.
        ClientResult compositor = run("""
device: {preset: ideal, contention: none}
warmup: 1s
clients:
  - {name: compositor, arrival: {every: 60Hz}, work: [{fragment: 1ms, after: game}]}
  - {name: game, arrival: {in_flight: 2}, work: [fragment: 40ms]}
""").client("compositor");

        assertThat(compositor.waitedFor())
                .singleElement()
                .satisfies(culprit -> assertThat(culprit.meanNs() / MS).isBetween(58.0, 63.0));
    }

    @Test
    void blameReachesRequestsBehindOneThatWaitsForTheGpu() {
        ClientResult ui = run("""
device: ideal
duration: 100ms
clients:
  - {name: hog, priority: high, requests: 1, arrival: {in_flight: 1}, work: [compute: 100ms]}
  - {name: ui, arrival: {every: 10ms}, work: [compute: 1ms]}
""").client("ui");

        // Ten requests, due at 0 to 90 ms, all wait until 100 ms.
        assertThat(ui.waitedFor()).containsExactly(new Culprit("hog", 55 * MS));
    }

    @Test
    void aHangIsNoOverloadAndManySlowProcessesAreOne() {
        assertThat(run("""
duration: 5s
clients: [{name: game, arrival: {every: 60Hz}, work: [fragment: 2ms], fault: {kind: hang, request: 180}}]
""").overloaded()).isFalse();
        assertThat(run("""
device: ideal
policy: fifo
clients: [{name: a, count: 200, arrival: {poisson: 0.65/s}, work: [compute: 10ms]}]
""").overloaded()).isTrue();
    }

    @Test
    void aTimeoutIsPutDownToItsCause() {
        Bench tooLong =
                Bench.parse("clients: [{name: painter, requests: 1, arrival: {in_flight: 1}, work: [compute: 6s]}]");
        Bench crowded = Bench.parse("""
clients:
  - {name: desktop, priority: high, arrival: {every: 60Hz}, work: [compute: 2ms]}
  - {name: model, requests: 1, arrival: {in_flight: 1}, work: [compute: 4.6s]}
""");

        assertThat(tooLong.run().result().warnings())
                .singleElement()
                .asString()
                .contains("6.00 s alone, which exceeds driver.job_timeout");
        assertThat(Explainer.explain(crowded, "model", 1).failure())
                .contains("4.60 s alone, but ran past driver.job_timeout", "because of desktop");
        Explanation carried =
                Explainer.explain(Bench.example("carried-timeout").policy("panthor-7.3"), "encoder", Explainer.SLOWEST);
        assertThat(carried.firstFailed()).isEqualTo(51);
        assertThat(carried.failure()).contains("carried their timeout over");
    }

    @Test
    void aFailedWakeUpIsNoTimeout() {
        // The hang times out. Then the GPU sleeps, and the wake-up for the late client ends its job with the same
        // error.
        RunResult result = run("""
        duration: 2s
        driver: {job_timeout: 100ms}
        faults: [{kind: no_boot, at: 500ms}]
        clients:
          - {name: hung, requests: 1, arrival: {in_flight: 1}, work: [compute: 1ms], fault: {kind: hang, request: 1}}
          - {name: late, start: 1s, requests: 1, arrival: {in_flight: 1}, work: [compute: 1ms]}
        """);

        assertThat(result.client("late").failed()).isEqualTo(1);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("The GPU failed to wake"))
                .noneMatch(warning -> warning.contains("job_timeout"));
    }

    @Test
    void aTraceThatStartsAnHourAfterBootIsMeasuredFromItsFirstRow(@TempDir Path folder) throws IOException {
        String rows = IntStream.range(0, 20)
                .mapToObj(i -> 3_600_000 + 10 * i + ",app,5\n")
                .collect(Collectors.joining());
        Bench trace = Bench.load(Files.writeString(folder.resolve("up.csv"), "submit_ms,client,duration_ms\n" + rows))
                .set("device=ideal");

        RunResult result = trace.run().result();

        assertThat(result.client("app").throughput()).isCloseTo(20 / 0.195, within(1e-6));
        assertThat(result.gpu().utilisation()).isCloseTo(100 / 195.0, within(1e-6));
        // The GPU sleeps through the hour. The first job wakes it, and the others keep it awake.
        assertThat(trace.set("device=g610").run().result().gpu().asleepNs()).isLessThan(1_000_000);
        assertThat(trace.set("duration=1s").run().result().warnings())
                .anyMatch(warning -> warning.contains("none of them plays"));
    }

    @Test
    void aReplayKeepsSharesDeadlinesAndWeights(@TempDir Path folder) {
        Bench original = Bench.parse("""
device: ideal
duration: 2s
clients:
  - {name: hi, priority: high, weight: 3, deadline: 30ms, arrival: {every: 10ms}, work: [tiler: 2ms, fragment: 8ms]}
  - {name: lo, priority: low, deadline: 12ms, arrival: {every: 10ms}, work: [compute: 10ms]}
""");
        for (String policy : List.of("panthor", "edf", "fair")) {
            Path first = folder.resolve(policy + ".csv");
            Path second = folder.resolve(policy + "-again.csv");
            RunResult before =
                    original.policy(policy).run(RunOptions.NONE.withJobs(first)).result();
            RunResult after = Bench.load(first)
                    .set("device=ideal")
                    .policy(policy)
                    .run(RunOptions.NONE.withJobs(second))
                    .result();

            assertThat(second).hasSameTextualContentAs(first);
            assertThat(after.client("hi").gpuShare())
                    .isCloseTo(before.client("hi").gpuShare(), within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "device.governor=850MHz | 900MHz is in force",
                "device.governor=1188MHz | 1GHz is in force",
                "device.max_clock=850MHz | 800MHz is in force",
                "driver.tick=1ms | rounded up to 4ms, since timers count jiffies of 4ms; driver.hz",
                "device.autosuspend=0 | never sleeps",
                "clients.ui.priority=realtime | needs a later kernel",
                "clients.ui.count=6 | fall due at the same instants",
                "clients.model.work=[compute: 120ms] | device.task_length"
            })
    void aSettingThatIsNotWhatItSeemsSaysSo(String set, String warning) {
        String yaml = """
duration: 1s
clients:
  - {name: ui, deadline: 16ms, arrival: {every: 60Hz}, work: [fragment: 1ms]}
  - {name: model, arrival: {poisson: 5/s}, work: [compute: 1ms]}
""";

        assertThat(run(yaml).warnings()).isEmpty();
        assertThat(run(yaml, set).warnings()).anyMatch(each -> each.contains(warning));
    }

    @Test
    void camerasInStepMissHalfTheirFramesAndStaggeredOnesNone() {
        // Six jobs of 3 ms that come together end at 3 to 18 ms, so three of them take more than 10.
        String yaml = """
        device: ideal
        policy: fifo
        clients: [{name: camera, count: 6, deadline: 10ms, arrival: {every: 30Hz}, work: [compute: 3ms]}]
        """;

        assertThat(run(yaml).client("camera").deadlineMisses()).isEqualTo(900);
        assertThat(run(yaml, "clients.camera.arrival.phase=spread")
                        .client("camera")
                        .deadlineMisses())
                .isZero();
    }

    @Test
    void theLibrarysReaderFindsARequestAtItsTimeInTheLog(@TempDir Path folder) throws IOException {
        // The probe starts at 2 s, and takes 1 ms until the hog makes it wait for 4 more, from 6 s on.
        Bench.parse("""
        device: ideal
        policy: fifo
        clients:
          - {name: hog, start: 6s, stop: 7s, arrival: {every: 10ms}, work: [compute: 5ms]}
          - {name: probe, start: 2001ms, arrival: {every: 10ms}, work: [compute: 1ms]}
        """).run(RunOptions.NONE.withOut(folder));

        try (var log = new HistogramLogReader(folder.resolve("probe.hlog").toFile())) {
            assertThat(((Histogram) log.nextIntervalHistogram(6, 6.9)).getMean() / MS)
                    .isCloseTo(5, within(0.01));
        }
    }

    @Test
    void sharingTheCoresIsNotLosingTheGpu() {
        ClientResult warp = run("""
device: {preset: g610, governor: performance, latency_scale: 0, shared_speed: 0.5}
duration: 1s
clients:
  - {name: warp, priority: high, start: 8ms, stop: 900ms, arrival: {every: 90Hz}, work: [compute: 1.5ms]}
  - {name: game, arrival: {in_flight: 2}, work: [fragment: 14ms]}
""").client("warp");

        assertThat(warp.breakdownNs().get("sharing") / MS).isCloseTo(1.5, within(0.01));
        assertThat(warp.breakdownNs()).containsEntry("contention", 0.0);
    }
}
