package dev.csfsim.bench.measure;

import dev.csfsim.bench.stats.Histograms;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/**
 * One client's latencies. In a crowd, plain histograms take too much memory and packed ones too
 * much time, so each latency is first noted in two bytes, at the histogram's own precision.
 */
final class LatencyCounts {
    private static final int BITS = 10;
    private static final int MOST_NOTED = 8192;
    private static final int BATCH = 64;

    private final boolean crowded;
    private final Histogram counted;
    private char[] noted = new char[16];
    private int size;
    private final long[] batch;
    private int batched;

    LatencyCounts(int clients) {
        crowded = Histograms.isCrowd(clients);
        counted = Histograms.oneOf(clients);
        batch = new long[crowded ? 0 : BATCH];
    }

    void add(long nanos) {
        if (!crowded) {
            batch[batched++] = nanos;
            if (batched == BATCH) {
                recordBatch();
            }
            return;
        }
        if (size == MOST_NOTED) {
            addNotedTo(counted);
            size = 0;
        } else if (size == noted.length) {
            noted = Arrays.copyOf(noted, size * 2);
        }
        noted[size++] = (char) LogScale.rangeOf(nanos, BITS);
    }

    /** In a crowd, each call makes a new histogram, so that they need not all exist at once. */
    Histogram histogram() {
        if (!crowded) {
            recordBatch();
            return counted;
        }
        Histogram all = Histograms.oneOf(1);
        if (counted.getTotalCount() > 0) {
            all.add(counted);
        }
        addNotedTo(all);
        return all;
    }

    /** Each value is likely to miss the cache; recorded together, the misses overlap. */
    private void recordBatch() {
        for (int i = 0; i < batched; i++) {
            counted.recordValue(batch[i]);
        }
        batched = 0;
    }

    /** The highest goes first, so that the histogram grows once. */
    private void addNotedTo(Histogram histogram) {
        Arrays.sort(noted, 0, size);
        for (int i = size - 1; i >= 0; i--) {
            histogram.recordValue(LogScale.lowestIn(noted[i], BITS));
        }
    }
}
