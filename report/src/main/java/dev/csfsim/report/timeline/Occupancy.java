package dev.csfsim.report.timeline;

import dev.csfsim.report.timeline.EventWriter.Section;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Draws who held the slots, the engines or the address spaces.
 *
 * @param <K> what tells one holding from the others that are open
 */
final class Occupancy<K> {
    private record Holding(String track, String holder, long fromNanos) {}

    private final Canvas canvas;
    private final Section section;
    private final Map<K, Holding> open = new LinkedHashMap<>();
    private final Map<String, Lanes> lanes = new HashMap<>();

    Occupancy(Canvas canvas, Section section) {
        this.canvas = canvas;
        this.section = section;
    }

    void take(long now, K key, String track, String holder) {
        free(now, key);
        open.put(key, new Holding(track, holder, now));
    }

    void free(long now, K key) {
        Holding held = open.remove(key);
        if (held == null || !canvas.shows(held.fromNanos(), now)) {
            return;
        }
        long from = canvas.clip(held.fromNanos());
        long to = canvas.clip(now);
        if (to > from) {
            Lanes track = lanes.computeIfAbsent(held.track(), name -> canvas.newLanes(section, name));
            canvas.out()
                    .begin('X', track.place(from, to), held.holder(), from)
                    .time("dur", to - from)
                    .end();
        }
    }

    void freeAll(long now) {
        List.copyOf(open.keySet()).forEach(key -> free(now, key));
    }
}
