package dev.csfsim.workloads.policies;

import static dev.csfsim.workloads.policies.PolicyRun.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class KbasePolicyTest {
    @Test
    void equalsTakeTheTopInTurnsOfOneTick() {
        var run = run("kbase", """
                device: ideal
                duration: 100ms
                clients:
                - {name: a, arrival: {every: 1s}, work: [compute: 150ms]}
                - {name: b, start: 1ms, arrival: {every: 1s}, work: [compute: 150ms]}
                - {name: c, start: 2ms, arrival: {every: 1s}, work: [compute: 10ms]}
                """);

        // The third waits for two ticks, and then the first two finish in order.
        assertThat(run.lastEnd(2)).isCloseTo(210, within(1e-6));
        assertThat(run.lastEnd(0)).isCloseTo(260, within(1e-6));
        assertThat(run.lastEnd(1)).isCloseTo(310, within(1e-6));
    }

    @Test
    void aHigherPriorityTakesABusySlotAtOnceWherePanthorWaitsForItsTick() {
        String yaml = """
                device: {preset: ideal, csg_slots: 2}
                duration: 50ms
                clients:
                - {name: hogs, count: 2, arrival: {every: 1s}, work: [compute: 100ms]}
                - {name: ui, priority: high, start: 18ms, arrival: {every: 1s}, work: [compute: 1ms]}
                """;

        assertThat(run("kbase", yaml).maxLatency(1)).isCloseTo(1, within(1e-6));
        assertThat(run("panthor", yaml).maxLatency(1)).isGreaterThan(2);
    }

    @Test
    void anIdleGroupOfHighPriorityKeepsItsSlotPriority() {
        var run = run("kbase", """
                device: ideal
                duration: 1s
                clients:
                - {name: hog, arrival: {in_flight: 2}, work: [compute: 30ms]}
                - {name: ui, priority: high, arrival: {every: 16ms}, work: [compute: 1ms]}
                """);

        assertThat(run.maxLatency(1)).isCloseTo(1, within(1e-6));
    }

    @Test
    void aSlotThatGoesIdleIsHandedOnWithoutWaitingForTheTick() {
        var run = run("kbase", """
                device: {preset: ideal, as_slots: 2}
                duration: 10ms
                clients:
                - {name: all, count: 5, arrival: {every: 1s}, work: [compute: 3ms]}
                """);

        assertThat(run.lastEnd(0)).isCloseTo(15, within(1e-6));
    }

    /** kbase once left a tock marked as pending when the GPU slept, and then never ran another. */
    @Test
    void tocksStillWorkAfterOneWasAskedForInSleep() {
        var run = run("kbase", """
                device: {preset: g610, csg_slots: 2, governor: performance, latency.submit: 30us}
                duration: 600ms
                clients:
                - {name: early, arrival: {every: 1s}, work: [compute: 1ms]}
                - {name: hogs, count: 2, start: 500ms, arrival: {every: 1s}, work: [compute: 200ms]}
                - {name: ui, priority: high, start: 520ms, arrival: {every: 1s}, work: [compute: 1ms]}
                """);

        assertThat(run.maxLatency(2)).isLessThan(2);
    }

    @Test
    void equalsDoNotRotateWhileEachTickFindsAHigherPriorityBusy() {
        String yaml = """
                device: ideal
                duration: 1s
                clients:
                - {name: a, arrival: {every: 2s}, work: [compute: 2s]}
                - {name: b, start: 1ms, arrival: {every: 2s}, work: [compute: 10ms]}
                - {name: ui, priority: high, start: %s, arrival: {every: 100ms}, work: [compute: 2ms]}
                """;

        // Out of step, only the tick at 100 ms is lost: the pass at 50 ms left ui on top.
        assertThat(run("kbase", yaml.formatted("50ms")).lastEnd(1)).isCloseTo(210, within(1e-6));
        // In step, ui is on top from 99 ms until its last job, which the tick at 1 s finds busy and 1.1 s rotates.
        assertThat(run("kbase", yaml.formatted("99ms")).lastEnd(1)).isCloseTo(1210, within(1e-6));
    }
}
