package dev.csfsim.bench.sweep;

import dev.csfsim.base.BadInputException;
import java.util.stream.IntStream;

/** Part {@code index} of {@code count}, from 1. Runs are dealt out in turn, which evens the load. */
public record Shard(int index, int count) {
    /** All the runs. */
    public static final Shard WHOLE = new Shard(1, 1);

    /** Refuses a part that does not exist. */
    public Shard {
        if (index < 1 || index > count) {
            throw BadInputException.of(
                    "there is no shard " + index + "/" + count, "shards count from 1, as in 1/4 to 4/4");
        }
    }

    /** Returns the numbers of its runs, out of so many. */
    public int[] runs(int all) {
        return IntStream.range(0, all)
                .filter(number -> number % count == index - 1)
                .toArray();
    }
}
