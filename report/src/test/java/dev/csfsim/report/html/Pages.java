package dev.csfsim.report.html;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.RunOptions;
import dev.csfsim.bench.result.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small experiments for the pages to show. */
final class Pages {
    /** Each 10 ms, {@code ui} runs for 1 ms and {@code batch}, which then comes second, for about 4 ms. */
    static final String PAIR = """
      device: ideal
      duration: 2s
      clients:
        - {name: ui, priority: high, arrival: {every: 10ms}, deadline: 3ms, work: [{fragment: 1ms}]}
        - {name: batch, arrival: {every: 10ms}, work: [{compute: {uniform: [3ms, 5ms]}}]}
      expect: [ui.p99 < 2ms]
      """;

    private Pages() {}

    static Bench bench(Path folder, String yaml) throws IOException {
        return Bench.load(Files.writeString(folder.resolve("scenario.yaml"), yaml));
    }

    /** Runs with the history recorded, and leaves {@code result.json} in the folder. */
    static Run run(Path folder, String yaml) throws IOException {
        return bench(folder, yaml).run(RunOptions.NONE.withOut(folder));
    }

    /** So many clients with long names, each with twenty requests. */
    static String crowd(int clients) {
        return IntStream.range(0, clients)
                .mapToObj(i ->
                        "  - {name: org.example.browser.renderer_process_%d, arrival: {every: 10ms}, deadline: 5ms, work: [{compute: {exponential: 20us}}]}\n"
                                .formatted(i))
                .collect(Collectors.joining("", "device: ideal\nduration: 200ms\nclients:\n", ""));
    }
}
