package dev.csfsim.bench;

import dev.csfsim.bench.result.RunResult;
import java.util.List;

/** Small scenarios that several tests share, and a short way to run one. */
final class Scenarios {
    /** Every 10 ms, hog runs from 0 to 4 ms and ui, due at 1 ms, waits for it and runs until 5 ms. */
    static final String BY_HAND = """
      device: ideal
      policy: fifo
      duration: 1s
      clients:
      - {name: hog, arrival: {every: 10ms}, work: [compute: 4ms]}
      - {name: ui, start: 1ms, deadline: 2ms, arrival: {every: 10ms}, work: [compute: 1ms]}
      expect:
      - ui.max < 2ms
      - hog.failed == 0
      """;

    static final String RANDOM = """
      duration: 300ms
      clients:
      - {name: ui, priority: high, deadline: 8ms, arrival: {every: 120Hz}, work: [tiler: 100us, fragment: {exponential: 1ms}]}
      - {name: batch, count: 3, arrival: {poisson: 60/s}, work: [compute: {exponential: 2ms}]}
      """;

    private Scenarios() {}

    /** Runs a scenario with some keys replaced, and with the invariants checked. */
    static RunResult run(String yaml, String... sets) {
        return Bench.parse(yaml).set(List.of(sets)).check(true).run().result();
    }
}
