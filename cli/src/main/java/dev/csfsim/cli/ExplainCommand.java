package dev.csfsim.cli;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.explain.Explainer;
import dev.csfsim.bench.explain.Explanation;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.report.text.ExplainText;
import dev.csfsim.report.text.ResultCsv;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code csfsim explain}. */
@Command(name = "explain", sortOptions = false, description = "Tell why one request took as long as it did.")
final class ExplainCommand extends Subcommand {
    @Option(names = "--client", paramLabel = "NAME", required = true, description = "Whose request.")
    String client = "";

    @Mixin
    PolicyOption policy = new PolicyOption();

    @Mixin
    Workload workload = new Workload();

    @Mixin
    FormatOption format = new FormatOption();

    @Option(
            names = "--request",
            paramLabel = "N",
            description = "Which request, counted from 1; the slowest by default.")
    @Nullable
    Integer request;

    @Override
    public Integer call() throws IOException {
        Bench bench = workload.open(policy.name());
        bench.notes().forEach(console()::tell);
        Explanation story;
        try (var progress = ProgressDisplay.ofTime(console())) {
            story = Explainer.explain(
                    bench.onProgress(progress), client, request == null ? Explainer.SLOWEST : request);
        }
        format.print(
                console(),
                page -> ExplainText.render(story, page),
                () -> ResultJson.ofRecord(story),
                () -> ResultCsv.of(ExplainText.steps(story)));
        return Exit.DONE;
    }
}
