package dev.csfsim.mmu;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import java.util.Map;
import java.util.TreeMap;

/** Hands out addresses in the kernel's part of a VM: the lowest that fit, on a block boundary from 2 MiB up. */
final class KernelRange {
    /** The start and the end of each free stretch. */
    private final TreeMap<Long, Long> holes = new TreeMap<>();

    KernelRange(long start, long end) {
        holes.put(start, end);
    }

    long take(long size) {
        long alignment = size >= Pages.BLOCK_BYTES ? Pages.BLOCK_BYTES : Pages.PAGE_BYTES;
        for (Map.Entry<Long, Long> hole : holes.entrySet()) {
            long start = hole.getKey();
            long end = hole.getValue();
            long address = Pages.alignUp(start, alignment);
            if (size <= end - address) {
                holes.remove(start);
                addHole(start, address);
                addHole(address + size, end);
                return address;
            }
        }
        throw new DriverException(Errno.ENOSPC, "the kernel's part of the VM has no room for " + size + " bytes");
    }

    void giveBack(long address, long size) {
        Map.Entry<Long, Long> below = holes.lowerEntry(address);
        Long endAbove = holes.remove(address + size);
        long start = below != null && below.getValue() == address ? below.getKey() : address;
        addHole(start, endAbove == null ? address + size : endAbove);
    }

    private void addHole(long start, long end) {
        if (start < end) {
            holes.put(start, end);
        }
    }
}
