package dev.csfsim.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command under {@link Csfsim}. It returns an exit status, and throws what {@link Failures} should report. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    final CommandSpec root() {
        return Objects.requireNonNull(spec).root();
    }

    final Csfsim csfsim() {
        return (Csfsim) root().userObject();
    }

    final Console console() {
        return csfsim().console();
    }
}
