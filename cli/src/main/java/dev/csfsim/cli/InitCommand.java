package dev.csfsim.cli;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Text;
import dev.csfsim.base.WholeFile;
import dev.csfsim.workloads.load.Examples;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code csfsim init}. */
@Command(name = "init", description = "Write a commented scenario to start from.")
final class InitCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "Where to write it; scenario.yaml by default.")
    Path file = Path.of("scenario.yaml");

    @Option(
            names = "--from",
            paramLabel = "EXAMPLE",
            completionCandidates = Candidates.ExampleNames.class,
            description = "Copy this example instead.")
    @Nullable
    String example;

    @Override
    public Integer call() throws IOException {
        if (Files.exists(file)) {
            throw BadInputException.of(
                    "`" + file + "` already exists", "give another name, as in `csfsim init mine.yaml`");
        }
        WholeFile.write(file, example == null ? starter() : example(example));
        console().tell("Wrote " + file + ". Edit it, then try `csfsim run " + file + "`.");
        return Exit.DONE;
    }

    private static String starter() throws IOException {
        try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String example(String name) {
        return Examples.open(name)
                .orElseThrow(() ->
                        BadInputException.of("unknown example " + Text.quote(name), Names.help(name, Examples.names())))
                .text();
    }
}
