package dev.csfsim.bench.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.Verdict;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PairedRatioTest {
    @Test
    void intervalMatchesAHandCalculation() {
        // Means 10 and 20; residuals -0.1, 0, 0.1, so the error is 0.1 / sqrt(3); t(2) is 4.303.
        PairedRatio paired = PairedRatio.of(new double[] {10, 10, 10}, new double[] {18, 20, 22});

        assertThat(paired.ratio()).isEqualTo(2);
        assertThat(paired.low()).isCloseTo(1.560, within(0.001));
        assertThat(paired.high()).isCloseTo(2.564, within(0.001));
    }

    @Test
    void noiseThatBothSamplesShareCancels() {
        assertThat(PairedRatio.of(new double[] {1, 10, 100}, new double[] {2, 20, 200}))
                .isEqualTo(PairedRatio.exactly(2));
    }

    @Test
    void intervalsCoverATrueRatioAbout95TimesIn100() {
        SplittableRandom random = new SplittableRandom(1);
        for (int seeds : new int[] {3, 5, 20}) {
            int covered = 0;
            for (int trial = 0; trial < 2000; trial++) {
                double[] baseline = new double[seeds];
                double[] other = new double[seeds];
                for (int i = 0; i < seeds; i++) {
                    double shared = Math.exp(0.3 * random.nextGaussian());
                    baseline[i] = shared * Math.exp(0.2 * random.nextGaussian());
                    other[i] = 0.7 * shared * Math.exp(0.2 * random.nextGaussian());
                }
                PairedRatio paired = PairedRatio.of(baseline, other);
                covered += paired.low() <= 0.7 && 0.7 <= paired.high() ? 1 : 0;
            }
            assertThat(covered / 2000.0).as("%d seeds", seeds).isBetween(0.925, 0.97);
        }
    }

    @Test
    void verdictNeedsTheWholeIntervalOnOneSide() {
        assertThat(Changes.verdict(Metric.P99, new PairedRatio(0.8, 0.7, 0.9))).isEqualTo(Verdict.BETTER);
        assertThat(Changes.verdict(Metric.THROUGHPUT, new PairedRatio(0.8, 0.7, 0.9)))
                .isEqualTo(Verdict.WORSE);
        assertThat(Changes.verdict(Metric.P99, new PairedRatio(0.8, 0.6, 1.1))).isEqualTo(Verdict.NO_CLEAR_DIFFERENCE);
        assertThat(Changes.verdict(Metric.P99, PairedRatio.exactly(1.001))).isEqualTo(Verdict.NO_CLEAR_DIFFERENCE);
        assertThat(Changes.verdict(Metric.P99, PairedRatio.of(new double[] {2}, new double[] {1})))
                .isEqualTo(Verdict.NO_CLEAR_DIFFERENCE);
    }
}
