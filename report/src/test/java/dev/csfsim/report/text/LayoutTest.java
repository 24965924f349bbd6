package dev.csfsim.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.report.table.ChangeCells;
import dev.csfsim.report.table.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private final Table table = new Table()
            .words("client")
            .figures("p99")
            .figuresIfAny("failed")
            .row("a|b", "1.00 ms", "0")
            .row("日本語", "120 us", "0");

    @Test
    void aTerminalTableLinesUpAndDropsAColumnOfZeros() {
        Page page = Page.terminal(false);
        page.table(table);

        assertThat(page.text().lines()).containsExactly("  client      p99", "  a|b     1.00 ms", "  日本語   120 us");
    }

    @Test
    void aMarkdownTableKeepsABarInsideItsCell() {
        Page page = Page.markdown();
        page.table(table);

        assertThat(page.text()).startsWith("| client | p99 |\n| --- | ---: |\n| a\\|b | 1.00 ms |\n");
    }

    @Test
    void aVerdictThatGoesAgainstItsFigureSaysWhy() {
        var slower = new Change("fair", "bake", Metric.MEAN, 1.8, 1.8, 1.8, Verdict.BETTER);
        var faster = new Change("fifo", "bake", Metric.MEAN, 0.5, 0.5, 0.5, Verdict.WORSE);

        assertThat(ChangeCells.brief(slower)).isEqualTo("+80% better, as fewer requests fail");
        assertThat(ChangeCells.verdict(faster)).isEqualTo("worse, as requests fail or starve");
    }

    @Test
    void roundingCarriesIntoTheNextUnit() {
        assertThat(Stream.of(0.0, 999.0, 999.6, 4_605_001.0, 99_960_000.0, 72e9).map(Figures::time))
                .containsExactly("0 ns", "999 ns", "1.00 us", "4.61 ms", "100 ms", "72.0 s");
    }

    @Test
    void roundingNeverSaysNothingOrEverything() {
        assertThat(Stream.of(0.0, 0.001, 0.999, 1.0).map(Figures::percent))
                .containsExactly("0%", "<1%", ">99%", "100%");
        assertThat(Stream.of(0.38, 1.0, 1.015, 12.0, 1e-6).map(Figures::change))
                .containsExactly("-62%", "0%", "+1.5%", "x12.0", "-99.9%");
        assertThat(Figures.count(0.004)).isEqualTo("<0.01");
    }

    @Test
    void oneSlowRequestAmongAMillionLeavesAMark() {
        var histogram = new Histogram(3);
        histogram.recordValueWithCount(1_001_000, 1_000_000);
        histogram.recordValue(10_010_000);

        List<String> lines = HistogramChart.draw(Map.of("ui", histogram));

        assertThat(lines.get(0).indexOf('█')).isEqualTo(lines.get(1).indexOf("└1ms"));
        assertThat(lines.get(0).indexOf('▁')).isEqualTo(lines.get(1).indexOf("┴10ms"));
    }
}
