package dev.csfsim.cli;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Text;
import dev.csfsim.base.Units;

/** A stretch of virtual time. */
record Window(long fromNanos, long toNanos) {
    /** Reads {@code FROM..TO}; either end may be left out. */
    static Window parse(String text) {
        String[] ends = text.split("\\.\\.", -1);
        if (ends.length == 2) {
            long from = ends[0].isBlank() ? 0 : Units.parseTime(ends[0]);
            long to = ends[1].isBlank() ? Long.MAX_VALUE : Units.parseTime(ends[1]);
            if (from < to) {
                return new Window(from, to);
            }
        }
        throw new BadValueException(Text.quote(text) + " is not a window", "write FROM..TO, as in `2s..2.5s`");
    }
}
