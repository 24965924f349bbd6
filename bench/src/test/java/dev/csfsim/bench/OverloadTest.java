package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.RunResult;
import org.junit.jupiter.api.Test;

/** A run is overloaded when work arrives faster than it can be done, however much faster, and not otherwise. */
class OverloadTest {
    @Test
    void aSlightExcessIsFoundAndASlightMarginIsNot() {
        assertThat(run("5s", "arrival: {every: 1ms}, work: [compute: 1.01ms]").overloaded())
                .isTrue();
        assertThat(run("5s", "arrival: {every: 1ms}, work: [compute: 0.99ms]").overloaded())
                .isFalse();
    }

    @Test
    void requestsThatNeverReachTheDriverCountAsABacklog() {
        RunResult result = run("10s", "arrival: {every: 1ms}, work: [compute: 30ms]");

        // The run and the drain last 70 s, which is 2,333 jobs.
        assertThat(result.client("a").unfinished()).isEqualTo(10_000 - 2_333);
        assertThat(result.overloaded()).isTrue();
    }

    @Test
    void aLongRunIsOverloadedThoughFewOfItsRequestsAreInFlight() {
        assertThat(run("10s", "arrival: {every: 100us}, work: [compute: 300us]").overloaded())
                .isTrue();
    }

    @Test
    void burstsAreAnOverloadOnlyIfTheyOverlap() {
        assertThat(run("3s", "arrival: {every: 1s, burst: 100}, work: [compute: 9ms]")
                        .overloaded())
                .isFalse();
        assertThat(run("3s", "arrival: {every: 1s, burst: 100}, work: [compute: 15ms]")
                        .overloaded())
                .isTrue();
    }

    @Test
    void aBusyButStableQueueIsNotOverloaded() {
        Bench bench = bench("2s", "arrival: {poisson: 850/s}, work: [compute: {exponential: 1ms}]");

        for (int seed = 1; seed <= 40; seed++) {
            assertThat(bench.set("seed=" + seed).run().result().overloaded())
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    @Test
    void theWarningSaysWhenTheGpuHadTimeToSpare() {
        // The default budget is half of the GPU, and this asks for four fifths.
        RunResult result = bench("2s", "arrival: {every: 10ms}, work: [compute: 8ms]")
                .policy("budget")
                .run()
                .result();

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("the GPU idled for 50% of the time"));
    }

    @Test
    void aBacklogOfBindsWaitsAndDoesNotFail() {
        RunResult result = run("3s", "arrival: {every: 1ms}, work: [compute: 3ms, bind: {uniform: [4KiB, 64KiB]}]");

        assertThat(result.client("a").failed()).isZero();
        // Request 3,000 is due at 2,999 ms, and ends at 9 s.
        assertThat(result.client("a").latencyNs().max()).isEqualTo(6_001_000_000L);
    }

    private static RunResult run(String duration, String client) {
        return bench(duration, client).run().result();
    }

    private static Bench bench(String duration, String client) {
        return Bench.parse("{device: ideal, duration: " + duration + ", clients: [{name: a, " + client + "}]}");
    }
}
