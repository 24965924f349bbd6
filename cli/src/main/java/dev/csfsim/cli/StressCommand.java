package dev.csfsim.cli;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.Bench;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.stress.Stress;
import dev.csfsim.stress.result.Finding;
import dev.csfsim.stress.result.Property;
import dev.csfsim.stress.result.StressResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code csfsim stress}. */
@Command(
        name = "stress",
        sortOptions = false,
        description = "Search for a workload that breaks a policy, or a run of FILE that misses an `expect` line.")
final class StressCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            completionCandidates = Candidates.ExampleNames.class,
            description =
                    "A scenario whose seeds, phases and estimates to search. Without it, workloads are generated.")
    @Nullable
    String file;

    @Mixin
    PolicyOption policy = new PolicyOption();

    @Option(
            names = "--against",
            paramLabel = "NAME",
            completionCandidates = Candidates.PolicyNames.class,
            description = "Search for the work on which --policy does most harm beside this one.")
    @Nullable
    String baseline;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replace a key of FILE. May be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "The most runs to make; by default, some tens of seconds' worth.")
    @Nullable
    Integer runs;

    @Option(names = "--seed", paramLabel = "N", description = "The search's seed.")
    @Nullable
    Long seed;

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write what is found; stress-finds by default.")
    Path out = Path.of("stress-finds");

    @Mixin
    FormatOption format = new FormatOption();

    @Override
    public Integer call() throws IOException {
        Stress stress = search().threads(threads.count).out(out);
        stress = baseline == null ? stress : stress.against(baseline);
        stress = runs == null ? stress : stress.runs(runs);
        stress = seed == null ? stress : stress.seed(seed);
        var progress = ProgressDisplay.ofRuns(console());
        StressResult result;
        try (progress) {
            result = stress.onProgress(progress).run();
        }
        var text = new StressText(result, out, policy.name(), baseline);
        format.print(console(), text::render, () -> ResultJson.ofRecord(result), text::csv);
        console().tell("Searched " + Figures.count(result.runs(), "run") + " in " + progress.elapsedText());
        if (result.crashed()) {
            Finding crash = result.findings().get(result.findings().size() - 1);
            console().tell("error: " + crash.summary());
            console().tell("The workload that makes it fail is " + out.resolve(crash.scenario()));
            return Exit.BAD_INPUT;
        }
        return result.findings().isEmpty() ? Exit.DONE : Exit.EXPECTATION_MISSED;
    }

    private Stress search() throws IOException {
        String name = policy.name();
        if (file != null) {
            Bench bench = Workload.source(file).set(assignments);
            bench = name == null ? bench : bench.policy(name);
            new Outputs(bench.files()).file(out.resolve(Property.EXPECT + "/scenario.yaml"));
            bench.notes().forEach(console()::tell);
            return Stress.scenario(bench);
        }
        if (name == null) {
            throw BadInputException.of(
                    "`stress` needs something to search", "give `--policy NAME`, or a scenario with `expect` lines");
        }
        if (!assignments.isEmpty()) {
            throw BadInputException.of(
                    "--set needs a scenario to change", "a search of generated workloads chooses its own device");
        }
        return Stress.policy(name);
    }
}
