package dev.csfsim.report.timeline;

import dev.csfsim.report.timeline.EventWriter.Track;
import java.util.LinkedHashMap;
import java.util.Map;

/** Draws values over time. One that was last set before the window appears at the window's start. */
final class Counters {
    private record Counter(Track track, String name, String unit) {}

    private final Canvas canvas;
    private final Map<Counter, Long> beforeWindow = new LinkedHashMap<>();

    Counters(Canvas canvas) {
        this.canvas = canvas;
    }

    void set(long now, Track track, String name, String unit, long value) {
        var counter = new Counter(track, name, unit);
        if (now <= canvas.fromNanos()) {
            beforeWindow.put(counter, value);
        } else if (canvas.shows(now, now)) {
            writeFirstValues();
            write(now, counter, value);
        }
    }

    void writeFirstValues() {
        beforeWindow.forEach((counter, value) -> write(canvas.fromNanos(), counter, value));
        beforeWindow.clear();
    }

    private void write(long nanos, Counter counter, long value) {
        canvas.out()
                .begin('C', counter.track(), counter.name(), nanos)
                .arguments()
                .field(counter.unit(), value)
                .end();
    }
}
