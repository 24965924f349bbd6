package dev.csfsim.cli;

import picocli.CommandLine.Option;

/** How many simulations run at once, for the commands that simulate. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many simulations run at once; by default, one a core.")
    int count = Runtime.getRuntime().availableProcessors();
}
