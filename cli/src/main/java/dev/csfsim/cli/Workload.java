package dev.csfsim.cli;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Names;
import dev.csfsim.base.TextFiles;
import dev.csfsim.bench.Bench;
import dev.csfsim.workloads.load.Examples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say what to simulate, which every simulating command takes. */
final class Workload {
    @Parameters(
            paramLabel = "FILE",
            completionCandidates = Candidates.ExampleNames.class,
            description = "A scenario, a job trace, a capture, or the name of an example.")
    String file = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a scenario key, as in driver.tick=2ms. May be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Replace the scenario's seed.")
    @Nullable
    Long seed;

    @Option(names = "--check", description = "Verify the model's invariants after every event.")
    boolean check;

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    /** Opens the input under the named policy, or its own. */
    Bench open(@Nullable String policy) {
        Bench bench = source(file).set(assignments).check(check).threads(threads.count);
        if (seed != null) {
            bench = bench.seed(seed);
        }
        if (policy != null) {
            bench = bench.policy(policy);
        }
        return bench;
    }

    /** A file wins over an example of the same name; a folder, such as an earlier --out, does not. */
    static Bench source(String file) {
        Path path = Path.of(file);
        if (path.equals(TextFiles.STDIN) || (Files.exists(path) && !Files.isDirectory(path))) {
            return Bench.load(path);
        }
        List<String> examples = Examples.names();
        if (!file.contains("/") && !file.contains(".") && Examples.open(file).isPresent()) {
            return Bench.example(file);
        }
        String problem = "cannot read `" + file + "`: " + (Files.isDirectory(path) ? "it is a folder" : "no such file");
        throw BadInputException.of(
                problem,
                Names.nearest(file, examples)
                        .map(name -> "did you mean the built-in example `" + name + "`?")
                        .orElse("name a scenario, a trace or a capture, or one of `csfsim list examples`"));
    }
}
