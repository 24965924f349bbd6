package dev.csfsim.cli;

import dev.csfsim.base.ValueType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The --seeds option. */
final class SeedsOption {
    private static final int MOST = 1_000_000;

    private @Nullable Integer count;

    @Option(names = "--seeds", paramLabel = "N", description = "Use the seed and the N-1 after it.")
    void count(String text) {
        count = ValueType.integer(1, MOST).parse(text);
    }

    Optional<Integer> count() {
        return Optional.ofNullable(count);
    }
}
