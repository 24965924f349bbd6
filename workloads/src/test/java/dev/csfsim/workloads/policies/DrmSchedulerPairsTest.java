package dev.csfsim.workloads.policies;

import static dev.csfsim.workloads.policies.PolicyRun.example;
import static dev.csfsim.workloads.policies.PolicyRun.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results published with the "Fair DRM scheduler" series, and the reports that led to FIFO and to fair. */
class DrmSchedulerPairsTest {
    @Test
    void equalClientsAdvanceEvenlyExceptUnderFifo() {
        for (String policy : new String[] {"fair", "round-robin"}) {
            var run = example(policy, "kunit-equal");
            assertThat(run.ended(0, 0, 1000)).isBetween(62L, 63L);
            assertThat(Math.max(run.lastEnd(0), run.lastEnd(1))).isCloseTo(2000, within(1e-6));
        }
        var fifo = example("fifo", "kunit-equal");
        assertThat(fifo.ended(0, 0, 1000)).isEqualTo(125);
        assertThat(fifo.lastEnd(1)).isCloseTo(2000, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "round-robin"})
    void strictPriorityStarvesTheLowerClient(String policy) {
        for (String pair : new String[] {"kunit-low", "kunit-high"}) {
            var run = example(policy, pair);
            assertThat(run.lastEnd(0)).isCloseTo(1000, within(1e-6));
            assertThat(run.firstEnd(1)).isCloseTo(1008, within(1e-6));
            assertThat(run.lastEnd(1)).isCloseTo(2000, within(1e-6));
        }
    }

    @Test
    void fairSharesEightToOneWithLowAndFourToOneWithHigh() {
        assertThat(example("fair", "kunit-low").lastEnd(0)).isCloseTo(1125, within(4.0));
        assertThat(example("fair", "kunit-high").lastEnd(0)).isCloseTo(1250, within(4.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kunit-heavy", "kunit-very-heavy"})
    void fifoIsWorstForAnInteractiveClientThatWakesAtRandom(String pair) {
        String random = "clients.interactive.arrival.pause={exponential: 9ms}";
        double fifo = example("fifo", pair, random).meanLatency(1);

        assertThat(example("round-robin", pair, random).meanLatency(1)).isLessThan(fifo);
        assertThat(example("fair", pair, random).meanLatency(1)).isLessThan(fifo);
    }

    @Test
    void withExactTimersTheHeavyPairFallsIntoStepUnderFifo() {
        // Both cycles last 10 ms, so after one wait of 7.5 ms each of the 200 light jobs lands in the other's pause.
        assertThat(example("fifo", "kunit-heavy").meanLatency(1)).isCloseTo(1 + 7.5 / 200, within(1e-6));
    }

    @Test
    void besideVeryLongJobsTheInteractiveRateIsFiveUnderFifoAndTwentyUnderRoundRobin() {
        assertThat(example("fifo", "kunit-very-heavy").ended(1, 0, 2000) / 2.0).isCloseTo(5, within(1.0));
        assertThat(example("round-robin", "kunit-very-heavy").ended(1, 0, 2000) / 2.0)
                .isCloseTo(20, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "round-robin", "fair"})
    void lowPriorityWorkHardlySlowsAnInteractiveClient(String policy) {
        // Alone, it would make 1000 / 10.5 = 95 cycles.
        assertThat(example(policy, "kunit-background").ended(1, 0, 1000)).isBetween(80L, 96L);
    }

    @Test
    void roundRobinMakesADeepQueueWaitForEveryone() {
        String yaml = """
                device: ideal
                duration: 2500ms
                clients:
                - {name: deep, arrival: {every: 1min, burst: 100}, work: [compute: 1ms]}
                - {name: others, count: 20, start: 1us, arrival: {in_flight: 1}, work: [compute: 1ms]}
                """;

        // Its first job, then 99 rounds of 21.
        assertThat(run("fifo", yaml).lastEnd(0)).isCloseTo(100, within(1e-6));
        assertThat(run("round-robin", yaml).lastEnd(0)).isCloseTo(2080, within(1e-6));
    }
}
