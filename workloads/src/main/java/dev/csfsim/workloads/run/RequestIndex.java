package dev.csfsim.workloads.run;

import org.jspecify.annotations.Nullable;

/** Finds requests in flight by their keys. Open addressing, so that a row costs no allocation. */
final class RequestIndex {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private @Nullable LiveRequest[] table = new LiveRequest[64];
    private int size;

    void add(LiveRequest request) {
        if (++size > table.length / 2) {
            @Nullable LiveRequest[] old = table;
            table = new LiveRequest[2 * old.length];
            for (LiveRequest moved : old) {
                if (moved != null) {
                    table[placeOf(moved.key)] = moved;
                }
            }
        }
        table[placeOf(request.key)] = request;
    }

    @Nullable
    LiveRequest find(long key) {
        return table[placeOf(key)];
    }

    /** Removes a request that was added, and closes the gap so that later searches pass it. */
    void remove(LiveRequest request) {
        int mask = table.length - 1;
        int gap = placeOf(request.key);
        int at = (gap + 1) & mask;
        for (LiveRequest next = table[at]; next != null; next = table[at]) {
            if (((at - home(next.key)) & mask) >= ((at - gap) & mask)) {
                table[gap] = next;
                gap = at;
            }
            at = (at + 1) & mask;
        }
        table[gap] = null;
        size--;
    }

    private int placeOf(long key) {
        int at = home(key);
        for (LiveRequest there = table[at]; there != null && there.key != key; there = table[at]) {
            at = (at + 1) & (table.length - 1);
        }
        return at;
    }

    private int home(long key) {
        return (int) ((key * GOLDEN_RATIO) >>> 32) & (table.length - 1);
    }
}
