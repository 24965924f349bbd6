package dev.csfsim.bench.measure;

import dev.csfsim.firmware.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Causes added up by band of latency, so that the slowest 1% can be told apart at the end without
 * keeping any request. The band that straddles the boundary counts in proportion.
 */
final class LatencyBands {
    private final int bitsPerOctave;
    private final @Nullable CauseSums[] bands;

    LatencyBands(int bitsPerOctave) {
        this.bitsPerOctave = bitsPerOctave;
        this.bands = new CauseSums[Long.SIZE << bitsPerOctave];
    }

    void add(long latencyNanos, Ledger ledger, int[] clientOfProcess) {
        int index = LogScale.rangeOf(latencyNanos, bitsPerOctave);
        CauseSums band = bands[index];
        if (band == null) {
            band = new CauseSums();
            bands[index] = band;
        }
        band.add(latencyNanos, ledger, clientOfProcess);
    }

    /** Returns the sums of the slowest {@code requests}. */
    CauseSums slowest(long requests) {
        CauseSums sums = new CauseSums();
        double wanted = (double) requests;
        for (int i = bands.length - 1; i >= 0 && wanted > 0; i--) {
            CauseSums band = bands[i];
            if (band != null) {
                sums.addAll(band, Math.min(1, wanted / band.requests()));
                wanted -= band.requests();
            }
        }
        return sums;
    }
}
