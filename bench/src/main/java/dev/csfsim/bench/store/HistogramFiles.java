package dev.csfsim.bench.store;

import dev.csfsim.base.WholeFile;
import dev.csfsim.bench.measure.Intervals;
import dev.csfsim.bench.stats.Histograms;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.HdrHistogram.HistogramLogReader;

/** Latencies in HdrHistogram's two formats. */
public final class HistogramFiles {
    static final String PERCENTILES = ".hgrm";
    static final String LOG = ".hlog";

    private static final double NANOS_A_MILLISECOND = 1e6;
    private static final double NANOS_A_SECOND = 1e9;

    private static final int TICKS_A_HALF = 5;

    /** Without a base of zero, readers guess one from the first interval. */
    private static final String LOG_HEADER = """
        #[Histogram log format version 1.3]
        #[StartTime: 0.000 (seconds since epoch)]
        #[BaseTime: 0.000 (seconds since epoch)]
        "StartTimestamp","Interval_Length","Interval_Max","Interval_Compressed_Histogram"
        """;

    private HistogramFiles() {}

    static boolean isHistogram(Path file) {
        return file.toString().endsWith(PERCENTILES) || file.toString().endsWith(LOG);
    }

    /** Writes {@code STEM.hgrm}, the percentiles in milliseconds, and {@code STEM.hlog}, in nanoseconds. */
    public static void write(Path folder, String stem, Histogram all, List<Intervals.Interval<Histogram>> intervals) {
        texts(stem, all, intervals).forEach((name, text) -> WholeFile.write(folder.resolve(name), text));
    }

    /** Returns the text of the two files by their names, with the whole run as the log's one interval. */
    static Map<String, String> texts(String stem, Histogram all, long simulatedNanos) {
        return texts(stem, all, List.of(new Intervals.Interval<>(0, simulatedNanos, all)));
    }

    private static Map<String, String> texts(
            String stem, Histogram all, List<Intervals.Interval<Histogram>> intervals) {
        return new TreeMap<>(Map.of(stem + PERCENTILES, percentiles(all), stem + LOG, log(intervals)));
    }

    /** The library prints as many decimals as the histogram has digits, which in milliseconds would lose short times. */
    private static String percentiles(Histogram all) {
        var text = new StringBuilder(
                format("%12s %14s %10s %14s\n\n", "Value", "Percentile", "TotalCount", "1/(1-Percentile)"));
        for (HistogramIterationValue step : all.percentiles(TICKS_A_HALF)) {
            double level = step.getPercentileLevelIteratedTo() / 100;
            text.append(format(
                            "%12.6f %2.12f %10d",
                            step.getValueIteratedTo() / NANOS_A_MILLISECOND, level, step.getTotalCountToThisValue()))
                    .append(level < 1 ? format(" %14.2f\n", 1 / (1 - level)) : "\n");
        }
        return text
                + format(
                        "#[Mean    = %12.6f, StdDeviation   = %12.6f]\n",
                        all.getMean() / NANOS_A_MILLISECOND, all.getStdDeviation() / NANOS_A_MILLISECOND)
                + format(
                        "#[Max     = %12.6f, Total count    = %12d]\n",
                        all.getMaxValue() / NANOS_A_MILLISECOND, all.getTotalCount());
    }

    /** The library's writer would add the machine's time zone, its line ends and its zlib's choices. */
    private static String log(List<Intervals.Interval<Histogram>> intervals) {
        var text = new StringBuilder(LOG_HEADER);
        for (Intervals.Interval<Histogram> interval : intervals) {
            Histogram cell = interval.cell();
            ByteBuffer bytes = ByteBuffer.allocate(cell.getNeededByteBufferCapacity() + 1024);
            int length = cell.encodeIntoCompressedByteBuffer(bytes, Deflater.NO_COMPRESSION);
            text.append(format(
                    "%.3f,%.3f,%.3f,%s\n",
                    interval.startNanos() / NANOS_A_SECOND,
                    (interval.endNanos() - interval.startNanos()) / NANOS_A_SECOND,
                    cell.getMaxValue() / NANOS_A_MILLISECOND,
                    Base64.getEncoder().encodeToString(Arrays.copyOf(bytes.array(), length))));
        }
        return text.toString();
    }

    /** Reads {@code STEM.hlog} back as one histogram, which is empty if the file is missing or damaged. */
    static Histogram read(Path folder, String stem, int howMany) {
        Histogram all = Histograms.oneOf(howMany);
        try (var log = new HistogramLogReader(folder.resolve(stem + LOG).toFile())) {
            for (var next = log.nextIntervalHistogram(); next != null; next = log.nextIntervalHistogram()) {
                all.add((Histogram) next);
            }
        } catch (IOException | RuntimeException e) {
            all.reset();
        }
        return all;
    }

    /** As above, with the whole run as the log's one interval. */
    public static void write(Path folder, String stem, Histogram all, long simulatedNanos) {
        write(folder, stem, all, List.of(new Intervals.Interval<>(0, simulatedNanos, all)));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is in a library that we do not ship.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
