package dev.csfsim.cli;

import dev.csfsim.base.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --policy option of the commands that take one policy. */
final class PolicyOption {
    @Option(
            names = "--policy",
            paramLabel = "NAME",
            completionCandidates = Candidates.PolicyNames.class,
            description = "A built-in policy, a .java file or a .jar, in place of the scenario's.")
    @Nullable
    String name;

    @Nullable
    String name() {
        if (name != null && name.contains(",") && !Files.exists(Path.of(name))) {
            throw BadInputException.of(
                    "this command takes one policy",
                    "use `compare --policy " + name + "` or `sweep --vary policy=" + name + "`");
        }
        return name;
    }
}
