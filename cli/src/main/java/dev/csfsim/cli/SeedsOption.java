package dev.csfsim.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --seeds option. */
final class SeedsOption {
    @Option(names = "--seeds", paramLabel = "N", description = "Use the seed and the N-1 after it.")
    @Nullable
    Integer count;

    Optional<Integer> count() {
        return Optional.ofNullable(count);
    }
}
