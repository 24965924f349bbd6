package dev.csfsim.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LatencyCountsTest {
    @Test
    void aClientInACrowdGetsTheHistogramThatItWouldGetAlone() {
        SplittableRandom random = new SplittableRandom(1);
        LatencyCounts counts = new LatencyCounts(2000);
        Histogram expected = new Histogram(3);
        for (int i = 0; i < 20_000; i++) {
            long nanos = random.nextLong(1L << random.nextInt(55));
            counts.add(nanos);
            expected.recordValue(nanos);
        }

        assertThat(counts.histogram()).isEqualTo(expected);
    }
}
