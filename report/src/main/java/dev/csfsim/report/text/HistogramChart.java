package dev.csfsim.report.text;

import dev.csfsim.base.Text;
import dev.csfsim.base.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/** Draws latency histograms a line each, over one logarithmic axis. Any request at all leaves a mark. */
final class HistogramChart {
    private static final String BARS = " ▁▂▃▄▅▆▇█";
    private static final int COLUMNS = 72;
    private static final int WIDEST_NAME = 28;
    private static final int MOST_DECADES = 9;

    private final int firstDecade;
    private final int decades;
    private final int columnsPerDecade;

    private HistogramChart(long shortest, long longest) {
        int lastDecade = decadeOf(longest) + 1;
        firstDecade = Math.max(decadeOf(shortest), lastDecade - MOST_DECADES);
        decades = lastDecade - firstDecade;
        columnsPerDecade = COLUMNS / decades;
    }

    /** A line for each histogram, then the axis. There must be a histogram, and none may be empty. */
    static List<String> draw(Map<String, Histogram> histograms) {
        long shortest = Long.MAX_VALUE;
        long longest = 0;
        int nameWidth = 0;
        for (Map.Entry<String, Histogram> entry : histograms.entrySet()) {
            shortest = Math.min(shortest, entry.getValue().getMinNonZeroValue());
            longest = Math.max(longest, entry.getValue().getMaxValue());
            nameWidth = Math.max(nameWidth, Text.width(label(entry.getKey())));
        }
        var chart = new HistogramChart(Math.min(shortest, longest), longest);
        var lines = new ArrayList<String>();
        for (Map.Entry<String, Histogram> entry : histograms.entrySet()) {
            String name = label(entry.getKey());
            lines.add(name + " ".repeat(nameWidth + 2 - Text.width(name)) + chart.bars(entry.getValue()));
        }
        lines.add(" ".repeat(nameWidth + 2) + chart.axis());
        return lines;
    }

    private static String label(String name) {
        return Text.shorten(Text.forTerminal(name), WIDEST_NAME);
    }

    private static int decadeOf(long nanos) {
        return Long.toString(nanos).length() - 1;
    }

    private String bars(Histogram histogram) {
        long[] counts = new long[decades * columnsPerDecade];
        for (HistogramIterationValue value : histogram.recordedValues()) {
            double position = StrictMath.log10((double) Math.max(1, value.getValueIteratedTo())) - firstDecade;
            int column = Math.max(0, Math.min(counts.length - 1, (int) (position * columnsPerDecade)));
            counts[column] += value.getCountAddedInThisIterationStep();
        }
        long tallest = Arrays.stream(counts).max().orElseThrow();
        var line = new StringBuilder();
        for (long count : counts) {
            line.append(BARS.charAt((int) Math.ceil((BARS.length() - 1.0) * count / tallest)));
        }
        return line.toString().stripTrailing();
    }

    private String axis() {
        var axis = new StringBuilder();
        for (int i = 0; i <= decades; i++) {
            axis.append("─".repeat(Math.max(0, i * columnsPerDecade - axis.length())));
            axis.append(i == 0 ? '└' : '┴');
            axis.append(Units.formatTime((long) StrictMath.pow(10, firstDecade + i)));
        }
        return axis.toString();
    }
}
