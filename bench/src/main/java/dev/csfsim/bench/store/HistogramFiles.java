package dev.csfsim.bench.store;

import dev.csfsim.base.WholeFile;
import dev.csfsim.bench.measure.Intervals;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;

/** Latencies in HdrHistogram's two formats, which the library writes itself. */
public final class HistogramFiles {
    private static final double NANOS_A_MILLISECOND = 1e6;
    private static final double NANOS_A_SECOND = 1e9;

    private HistogramFiles() {}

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
        String percentiles = print(out -> all.outputPercentileDistribution(out, NANOS_A_MILLISECOND));
        String intervalLog = print(out -> {
            HistogramLogWriter log = new HistogramLogWriter(out);
            log.outputLogFormatVersion();
            log.outputLegend();
            for (Intervals.Interval<Histogram> interval : intervals) {
                log.outputIntervalHistogram(
                        (double) interval.startNanos() / NANOS_A_SECOND,
                        (double) interval.endNanos() / NANOS_A_SECOND,
                        interval.cell(),
                        NANOS_A_MILLISECOND);
            }
        });
        return new TreeMap<>(Map.of(stem + ".hgrm", percentiles, stem + ".hlog", intervalLog));
    }

    /** As above, with the whole run as the log's one interval. */
    public static void write(Path folder, String stem, Histogram all, long simulatedNanos) {
        write(folder, stem, all, List.of(new Intervals.Interval<>(0, simulatedNanos, all)));
    }

    private static String print(Consumer<PrintStream> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.accept(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
