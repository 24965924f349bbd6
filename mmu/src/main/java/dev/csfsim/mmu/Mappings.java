package dev.csfsim.mmu;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A VM's mappings in address order, each with a reference to its buffer. Neighbours are never merged. */
final class Mappings {
    private final TreeMap<Long, Mapping> byAddress = new TreeMap<>();

    Collection<Mapping> all() {
        return Collections.unmodifiableCollection(byAddress.values());
    }

    @Nullable
    Mapping at(long address) {
        return lastOverlapping(address, address + 1);
    }

    void add(Mapping mapping) {
        mapping.buffer().retain();
        byAddress.put(mapping.address(), mapping);
    }

    /** Cuts a range out of whatever overlaps it, from the top down. Returns whether anything did. */
    boolean remove(long from, long to) {
        Mapping old = lastOverlapping(from, to);
        boolean found = old != null;
        while (old != null) {
            if (old.end() > to) {
                add(old.slice(to, old.end()));
            }
            if (old.address() < from) {
                // What is left below has the same key, and takes over the reference.
                byAddress.put(old.address(), old.slice(old.address(), from));
            } else {
                byAddress.remove(old.address());
                old.buffer().release();
            }
            old = old.address() > from ? lastOverlapping(from, old.address()) : null;
        }
        return found;
    }

    private @Nullable Mapping lastOverlapping(long from, long to) {
        Map.Entry<Long, Mapping> below = byAddress.lowerEntry(to);
        return below != null && below.getValue().end() > from ? below.getValue() : null;
    }
}
