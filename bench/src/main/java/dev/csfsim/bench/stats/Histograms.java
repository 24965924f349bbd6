package dev.csfsim.bench.stats;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;

/** Makes the histograms of latencies: nanoseconds, three digits, any range. */
public final class Histograms {
    private static final int DIGITS = 3;
    private static final int CROWD = 32;

    private Histograms() {}

    /** Returns one of {@code howMany}. A plain one is faster, but takes about 150 KiB. */
    public static Histogram oneOf(int howMany) {
        return isCrowd(howMany) ? new PackedHistogram(DIGITS) : new Histogram(DIGITS);
    }

    /** Tells whether so many clients call for saving memory at some cost in speed. */
    public static boolean isCrowd(int howMany) {
        return howMany > CROWD;
    }
}
