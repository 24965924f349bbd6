package dev.csfsim.mmu;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A VM's mappings in address order, each with a reference to its buffer. Neighbours are never merged. */
final class Mappings {
    private final MappingIndex byAddress = new MappingIndex();

    List<Mapping> all() {
        return byAddress.toList();
    }

    @Nullable
    Mapping at(long address) {
        return lastOverlapping(address, address + 1);
    }

    void add(Mapping mapping) {
        mapping.buffer().retain();
        byAddress.put(mapping);
    }

    /** Cuts a range out of whatever overlaps it, from the top down. */
    void remove(long from, long to) {
        Mapping old = lastOverlapping(from, to);
        while (old != null) {
            if (old.end() > to) {
                add(old.slice(to, old.end()));
            }
            if (old.address() < from) {
                // What is left below has the same key, and takes over the reference.
                byAddress.put(old.slice(old.address(), from));
            } else {
                byAddress.remove(old);
                old.buffer().release();
            }
            old = old.address() > from ? lastOverlapping(from, old.address()) : null;
        }
    }

    private @Nullable Mapping lastOverlapping(long from, long to) {
        Mapping below = byAddress.floor(to - 1);
        return below != null && below.end() > from ? below : null;
    }
}
