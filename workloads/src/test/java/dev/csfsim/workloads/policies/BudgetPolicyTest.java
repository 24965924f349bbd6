package dev.csfsim.workloads.policies;

import static dev.csfsim.workloads.policies.PolicyRun.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BudgetPolicyTest {
    private static final String GREEDY = """
            device: ideal
            duration: 4s
            policy: {name: budget, period: 20ms, budget: 5ms}
            clients:
            - {name: greedy, priority: high, arrival: {in_flight: 2}, work: [compute: 25ms]}
            - {name: other, weight: 2, arrival: {every: 20ms}, work: [compute: 8ms]}
            """;

    @Test
    void aGreedyClientGetsItsReservationAndNoMore() {
        var run = run("budget", GREEDY);

        // A quarter of 4 s is forty jobs, and the other client waits 5 ms in each period.
        assertThat(run.ended(0, 0, 4000)).isEqualTo(40);
        assertThat(run.maxLatency(1)).isCloseTo(13, within(1e-6));
    }

    @Test
    void aTaskThatOverrunsIsPaidBack() {
        var run = run("budget", GREEDY, "device.task_length=4ms");

        assertThat(run.ended(0, 0, 4000)).isBetween(39L, 40L);
    }

    @Test
    void spareTimeGoesToWhoeverWantsItWhenAllowed() {
        var run = run("budget", GREEDY, "policy.use_spare=true");

        // The other client leaves 12 ms of every 20.
        assertThat(run.ended(0, 0, 4000)).isEqualTo(96);
        assertThat(run.maxLatency(1)).isCloseTo(13, within(1e-6));
    }
}
