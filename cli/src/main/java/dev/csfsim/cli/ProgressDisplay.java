package dev.csfsim.cli;

import dev.csfsim.base.Units;
import dev.csfsim.bench.Progress;
import dev.csfsim.report.text.Figures;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows on stderr how far a command has got, once it has taken a second. A terminal gets a bar that is erased at the
 * end; a log gets a line every five seconds. Safe to call from any thread.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Duration REDRAW = Duration.ofMillis(200);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);
    private static final int WIDTH = 78;
    private static final String ERASE_LINE = "\r\033[K";

    private final Console console;
    private final String unit;
    private final long unitSize;
    private final long startNanos = System.nanoTime();
    private @Nullable ProgressBar bar;
    private volatile boolean closed;

    private ProgressDisplay(Console console, String unit, long unitSize) {
        this.console = console;
        this.unit = unit;
        this.unitSize = unitSize;
    }

    /** Counts one run's virtual time. */
    static ProgressDisplay ofTime(Console console) {
        return new ProgressDisplay(console, " s", Units.SECOND);
    }

    /** Counts finished runs. */
    static ProgressDisplay ofRuns(Console console) {
        return new ProgressDisplay(console, " runs", 1);
    }

    @Override
    public synchronized void update(long done, long total) {
        if (bar != null) {
            bar.maxHint(total).stepTo(Math.min(done, total));
        } else if (done < total && elapsed().compareTo(console.live() ? QUIET : LOG_INTERVAL) > 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName("simulating")
                    .setInitialMax(total)
                    .setUnit(unit, unitSize)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis((int) (console.live() ? REDRAW : LOG_INTERVAL).toMillis())
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .startsFrom(done, elapsed())
                    .build();
        }
    }

    /** The wall time since this display was made. */
    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** The same, for a sentence. */
    String elapsedText() {
        return Figures.time((double) elapsed().toNanos());
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (bar != null) {
            bar.close();
            write(console.live() ? ERASE_LINE : "");
        }
    }

    private void draw(String line) {
        synchronized (console.err()) {
            if (!closed) {
                write(console.live() ? ERASE_LINE + line : line.stripTrailing() + "\n");
            }
        }
    }

    private void write(String text) {
        synchronized (console.err()) {
            console.err().print(text);
            console.err().flush();
        }
    }
}
