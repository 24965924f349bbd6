package dev.csfsim.workloads.policies;

import static dev.csfsim.workloads.policies.PolicyRun.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EdfPolicyTest {
    /** 30% + 30% + 37% of the GPU. Liu and Layland show that EDF meets every deadline up to 100%. */
    private static final String PERIODIC = """
            device: ideal
            duration: 8s
            clients:
            - {name: a, arrival: {every: 7ms}, deadline: 7ms, work: [compute: 2.1ms]}
            - {name: b, arrival: {every: 11ms}, deadline: 11ms, work: [compute: 3.3ms]}
            - {name: c, arrival: {every: 50ms}, deadline: 50ms, work: [compute: 18.5ms]}
            """;

    @Test
    void meetsEveryDeadlineAt97PercentWhereFifoDoesNot() {
        assertThat(run("edf", PERIODIC).misses()).isZero();
        assertThat(run("edf", PERIODIC, "device.csg_slots=1").misses()).isZero();
        assertThat(run("fifo", PERIODIC).misses()).isPositive();
    }

    @Test
    void workWithoutADeadlineRunsInTheGapsWhateverItsPriority() {
        var run = run("edf", """
                device: ideal
                duration: 100ms
                clients:
                - {name: frames, priority: low, arrival: {every: 10ms}, deadline: 10ms, work: [tiler: 1ms, fragment: 3ms]}
                - {name: batch, priority: realtime, arrival: {every: 1s}, work: [compute: 15ms]}
                """);

        // The gaps are 6 ms, so the batch needs two and half of the third.
        assertThat(run.maxLatency(0)).isCloseTo(4, within(1e-6));
        assertThat(run.lastEnd(1)).isCloseTo(27, within(1e-6));
    }
}
