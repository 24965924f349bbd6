package dev.csfsim.bench.stats;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The ratio of two means, with a 95% interval from paired samples.
 *
 * <p>The interval is Student's, on the logarithm of the ratio, whose standard error the delta
 * method gives. So it stays positive, and noise that a seed puts into both samples cancels.
 */
public record PairedRatio(double ratio, double low, double high) {
    /** Compares {@code other} with {@code baseline}; one pair gives NaN for the interval. */
    public static PairedRatio of(double[] baseline, double[] other) {
        int pairs = baseline.length;
        double baselineMean = mean(baseline);
        double otherMean = mean(other);
        double ratio = otherMean == baselineMean ? 1 : otherMean / baselineMean;
        if (pairs < 2) {
            return new PairedRatio(ratio, Double.NaN, Double.NaN);
        }
        if (baselineMean == 0 || otherMean == 0) {
            return exactly(ratio);
        }
        double squares = 0;
        for (int i = 0; i < pairs; i++) {
            double residual = other[i] / otherMean - baseline[i] / baselineMean;
            squares += residual * residual;
        }
        double spread = StrictMath.exp(quantile(pairs - 1) * StrictMath.sqrt(squares / (pairs - 1) / pairs));
        return new PairedRatio(ratio, ratio / spread, ratio * spread);
    }

    /** Returns a ratio that no seed can change. */
    public static PairedRatio exactly(double ratio) {
        return new PairedRatio(ratio, ratio, ratio);
    }

    /** Rounded, because the library's last digits may differ from one processor to another. */
    private static double quantile(int degreesOfFreedom) {
        return Math.rint(TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(0.975) * 1e6) / 1e6;
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
