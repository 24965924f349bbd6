package dev.csfsim.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.History;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class StepSeriesTest {
    @Test
    void aLongSeriesStaysSmallAndKeepsItsPeakAndItsEnd() {
        StepSeries series = new StepSeries();
        for (long i = 0; i < 100_000; i++) {
            series.set(i * 1_000_000, i == 54_321 ? 999 : i % 7);
        }

        assertThat(series.points())
                .hasSizeLessThanOrEqualTo(3 * 512)
                .isSortedAccordingTo(Comparator.comparingLong(History.Point::atNs))
                .contains(new History.Point(54_321_000_000L, 999))
                .endsWith(new History.Point(99_999_000_000L, 99_999 % 7));
    }
}
