package dev.csfsim.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code csfsim completion}. */
@Command(name = "completion", description = "Print a completion script for bash and zsh: source <(csfsim completion).")
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() throws IOException {
        console().print(AutoComplete.bash(root().name(), root().commandLine()));
        return Exit.DONE;
    }
}
