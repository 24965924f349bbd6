package dev.csfsim.bench;

import static dev.csfsim.bench.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.csfsim.bench.result.ClientSetup;
import dev.csfsim.bench.result.Incident;
import dev.csfsim.bench.result.RunResult;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A result says what was simulated, and what went wrong. */
class WhatHappenedTest {

    @Test
    void eachFaultHasItsOwnLogLinesAndCoreDump() {
        // The page fault comes after the job's 1 ms. The hang starts at 20 ms, and its timer fires on the jiffy after
        // 100 ms.
        List<Incident> incidents = run("""
          device: ideal
          driver: {job_timeout: 100ms, hz: 1000}
          duration: 30ms
          clients:
            - {name: a, arrival: {every: 1s}, work: [{compute: 1ms}], fault: {kind: page_fault, request: 1}}
            - {name: b, start: 20ms, arrival: {every: 1s}, work: [{compute: 1ms}], fault: {kind: hang, request: 1}}
          """).incidents();

        assertThat(incidents)
                .extracting(Incident::atNs, Incident::what, Incident::client, Incident::coreDump)
                .containsExactly(
                        tuple(1_000_000L, "page fault", "a", "1-a.coredump"),
                        tuple(121_000_000L, "job timeout", "b", "2-b.coredump"));
        assertThat(incidents.get(0).log().get(0)).contains("Unhandled Page fault");
        assertThat(incidents.get(1).log()).singleElement().asString().endsWith("job timeout");
    }

    @Test
    void anInjectedFaultComesBeforeTheResetThatItCauses() {
        List<Incident> incidents = run("""
          duration: 1s
          faults: [{kind: dead_firmware, at: 100ms}, {kind: lost_ack, at: 10min}]
          clients: [{name: a, arrival: {every: 60Hz}, work: [{compute: 1ms}]}]
          """).incidents();

        assertThat(incidents.get(0)).isEqualTo(new Incident(100_000_000, "dead firmware", true, null, List.of(), null));
        assertThat(incidents).extracting(Incident::what).contains("reset").doesNotContain("lost ack");
    }

    @Test
    void onlyTheFirstIncidentsAreListed() {
        RunResult result = run("""
          device: ideal
          duration: 1s
          clients: [{name: a, arrival: {every: 10ms}, work: [{compute: 1ms}], fault: {kind: page_fault, rate: 100%}}]
          """);

        assertThat(result.counters()).containsEntry("mmu_faults", 100L);
        assertThat(result.incidents())
                .hasSize(Incident.MOST_LISTED)
                .allMatch(incident -> incident.log().stream()
                                .filter(line -> line.contains("Unhandled"))
                                .count()
                        == 1);
    }

    @Test
    void clientsAreDescribed() {
        RunResult result = run("""
          device: ideal
          duration: 50ms
          clients:
            - {name: ui, priority: high, arrival: {every: 60Hz}, work: [{tiler: 1ms, heap: 1MiB}, {fragment: {uniform: [1ms, 2ms]}}]}
            - {name: ml, weight: 2, start: 5ms, arrival: {in_flight: 2}, work: [{compute: {exponential: 4ms}}, {compute: {exponential: 4ms}}]}
          """);

        assertThat(result.workload())
                .containsExactly(
                        new ClientSetup(
                                "ui",
                                "high",
                                "at 60Hz",
                                List.of("tiler 1ms with 1MiB of heap", "fragment 1ms to 2ms"),
                                List.of()),
                        new ClientSetup(
                                "ml",
                                "medium",
                                "2 in flight",
                                List.of("2 x compute 4ms (exponential)"),
                                List.of("weight 2", "starts at 5ms")));
    }
}
