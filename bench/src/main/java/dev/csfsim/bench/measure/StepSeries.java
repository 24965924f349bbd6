package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A value over time, in a bounded number of points: each interval keeps its extremes and its end. */
final class StepSeries {
    private static final int INTERVALS = 512;
    private static final long FIRST_WIDTH_NANOS = 10_000;

    private final Intervals<Cell> intervals = new Intervals<>(INTERVALS, FIRST_WIDTH_NANOS, Cell::new, Cell::absorb);

    void set(long now, long value) {
        intervals.at(now).add(new History.Point(now, value));
    }

    List<History.Point> points() {
        return intervals.used().stream()
                .flatMap(interval -> interval.cell().kept.stream())
                .toList();
    }

    private static final class Cell {
        private static final int MOST = 3;
        private static final Comparator<History.Point> BY_VALUE = Comparator.comparingLong(History.Point::value);

        private final List<History.Point> kept = new ArrayList<>();

        void add(History.Point point) {
            kept.add(point);
            if (kept.size() > MOST) {
                List<History.Point> earlier = kept.subList(0, MOST);
                int lowest = earlier.indexOf(Collections.min(earlier, BY_VALUE));
                int highest = earlier.indexOf(Collections.max(earlier, BY_VALUE));
                int dull = 0;
                while (dull == lowest || dull == highest) {
                    dull++;
                }
                kept.remove(dull);
            }
        }

        void absorb(Cell later) {
            later.kept.forEach(this::add);
        }
    }
}
