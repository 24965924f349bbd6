package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.Latencies;
import dev.csfsim.bench.result.RunResult;
import org.junit.jupiter.api.Test;

/** On {@code ideal}, one queue with Poisson arrivals is a textbook queue. Times are milliseconds. */
class QueueingTheoryTest {
    private static final double MS = 1e6;

    private static RunResult run(String clients) {
        return Bench.parse("device: ideal\nduration: 200s\nwarmup: 1s\nclients:\n" + clients)
                .run()
                .result();
    }

    @Test
    void mm1HasExponentialLatencyWithMeanOneOverSpareRate() {
        RunResult result = run("- {name: a, arrival: {poisson: 500/s}, work: [compute: {exponential: 1ms}]}");

        Latencies latency = result.client("a").latencyNs();
        assertThat(latency.mean() / MS).isCloseTo(1 / (1 - 0.5), withinPercentage(3));
        assertThat(latency.p99() / MS).isCloseTo(2 * Math.log(100), withinPercentage(5));
        assertThat(result.gpu().utilisation()).isCloseTo(0.5, within(0.01));
        assertThat(result.overloaded()).isFalse();
    }

    @Test
    void md1FollowsPollaczekKhinchine() {
        ClientResult client = run("- {name: a, arrival: {poisson: 600/s}, work: [compute: 1ms]}")
                .client("a");

        assertThat(client.latencyNs().mean() / MS).isCloseTo(1 + 0.6 / (2 * (1 - 0.6)), withinPercentage(2));
        assertThat(client.breakdownNs().get("running")).isCloseTo(MS, within(1.0));
    }

    @Test
    void bothClassesOfAPreemptivePriorityQueue() {
        RunResult result = run("""
        - {name: hi, priority: high, arrival: {poisson: 300/s}, work: [compute: {exponential: 1ms}]}
        - {name: lo, priority: low, arrival: {poisson: 300/s}, work: [compute: {exponential: 1ms}]}
        """);

        // With equal service times: 1 / (1 - r1), and 1 / ((1 - r1)(1 - r1 - r2)).
        assertThat(result.client("hi").latencyNs().mean() / MS).isCloseTo(1 / 0.7, withinPercentage(3));
        assertThat(result.client("lo").latencyNs().mean() / MS).isCloseTo(1 / (0.7 * 0.4), withinPercentage(4));
    }
}
