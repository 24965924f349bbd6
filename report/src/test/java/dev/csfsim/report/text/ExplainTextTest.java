package dev.csfsim.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.explain.Explainer;
import org.junit.jupiter.api.Test;

class ExplainTextTest {
    @Test
    void priorityInversionReadsAsOne() {
        Bench bench = Bench.parse("""
        device: ideal
        policy: fifo
        duration: 3ms
        clients:
          - {name: loader, priority: low, arrival: {every: 1s}, work: [{compute: 3ms}]}
          - {name: game, start: 1ms, arrival: {every: 1s}, work: [{compute: 10ms}]}
          - {name: ui, start: 2ms, priority: high, deadline: 8ms, arrival: {every: 1s}, work: [{fragment: 1ms, after: loader}]}
        """);

        String text = ExplainText.render(Explainer.explain(bench, "ui", 1), Page.terminal(false));

        assertThat(text.replaceAll("\\s+", " "))
                .containsSubsequence(
                        "took 12.0 ms, past its deadline of 8.00 ms",
                        "11.0 ms fragment behind request 1 of loader",
                        "1.00 ms fragment running on the GPU",
                        "A priority inversion: ui depends on work of loader at low priority.",
                        "That work spent 9.00 ms losing the GPU and 2.00 ms running on the GPU.",
                        "The engines went to game (9.00 ms).",
                        "The last tick to rank game higher, with slot priority 15, was at");
    }
}
