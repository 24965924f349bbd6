package dev.csfsim.mmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mappings sorted by address, in a B-tree of two levels. A search reads two short arrays, where a binary tree of
 * 100,000 mappings misses the cache at most of its levels.
 */
final class MappingIndex {
    private static final int LEAF_CAPACITY = 32;

    private static final class Leaf {
        final long[] addresses;
        final Mapping[] mappings;
        int size;

        Leaf(long[] addresses, Mapping[] mappings, int size) {
            this.addresses = addresses;
            this.mappings = mappings;
            this.size = size;
        }

        /** Moves the entries from one place on to another, which opens or closes a gap. */
        void shift(int from, int to) {
            System.arraycopy(addresses, from, addresses, to, size - from);
            System.arraycopy(mappings, from, mappings, to, size - from);
            size += to - from;
        }
    }

    /** Only a lone leaf is ever empty. */
    private final List<Leaf> leaves = new ArrayList<>();

    /** The lowest address that belongs in each leaf. */
    private long[] bounds = {Long.MIN_VALUE};

    private int recent;

    MappingIndex() {
        leaves.add(new Leaf(new long[LEAF_CAPACITY], new Mapping[LEAF_CAPACITY], 0));
    }

    List<Mapping> toList() {
        return leaves.stream()
                .flatMap(leaf -> Arrays.stream(leaf.mappings, 0, leaf.size))
                .toList();
    }

    /** The last mapping that starts at or below an address. */
    @Nullable
    Mapping floor(long address) {
        int number = leafOf(address);
        Leaf leaf = leaves.get(number);
        int at = floorIn(leaf.addresses, leaf.size, address);
        if (at >= 0) {
            return leaf.mappings[at];
        }
        Leaf before = number == 0 ? null : leaves.get(number - 1);
        return before == null ? null : before.mappings[before.size - 1];
    }

    /** Adds a mapping, in place of any that starts at the same address. */
    void put(Mapping mapping) {
        int number = leafOf(mapping.address());
        Leaf leaf = leaves.get(number);
        int at = floorIn(leaf.addresses, leaf.size, mapping.address());
        if (at < 0 || leaf.addresses[at] != mapping.address()) {
            at++;
            leaf.shift(at, at + 1);
            leaf.addresses[at] = mapping.address();
        }
        leaf.mappings[at] = mapping;
        if (leaf.size == LEAF_CAPACITY) {
            // Addresses mostly count up, and halving the last leaf would leave every leaf half empty.
            boolean appended = at == LEAF_CAPACITY - 1 && number == leaves.size() - 1;
            split(number, appended ? at : LEAF_CAPACITY / 2);
        }
    }

    /** Removes a mapping that is in the index. */
    void remove(Mapping mapping) {
        int number = leafOf(mapping.address());
        Leaf leaf = leaves.get(number);
        int at = floorIn(leaf.addresses, leaf.size, mapping.address());
        leaf.shift(at + 1, at);
        if (leaf.size == 0 && leaves.size() > 1) {
            leaves.remove(number);
            System.arraycopy(bounds, number + 1, bounds, number, leaves.size() - number);
            bounds[0] = Long.MIN_VALUE;
        }
    }

    /** A bind looks one address up several times, so the leaf found last is tried first. */
    private int leafOf(long address) {
        int count = leaves.size();
        if (recent >= count || address < bounds[recent] || (recent + 1 < count && address >= bounds[recent + 1])) {
            recent = floorIn(bounds, count, address);
        }
        return recent;
    }

    private void split(int number, int kept) {
        Leaf lower = leaves.get(number);
        Leaf upper = new Leaf(
                Arrays.copyOfRange(lower.addresses, kept, kept + LEAF_CAPACITY),
                Arrays.copyOfRange(lower.mappings, kept, kept + LEAF_CAPACITY),
                LEAF_CAPACITY - kept);
        lower.size = kept;
        if (leaves.size() == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(bounds, number + 1, bounds, number + 2, leaves.size() - number - 1);
        bounds[number + 1] = upper.addresses[0];
        leaves.add(number + 1, upper);
    }

    private static int floorIn(long[] sorted, int size, long key) {
        int found = Arrays.binarySearch(sorted, 0, size, key);
        return found >= 0 ? found : -found - 2;
    }
}
