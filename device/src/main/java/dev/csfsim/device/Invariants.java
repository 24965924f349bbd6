package dev.csfsim.device;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.StreamGroup;
import dev.csfsim.heap.HeapPool;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.PhysicalMemory;
import dev.csfsim.mmu.Vm;
import dev.csfsim.scheduler.Scheduler;
import java.util.LinkedHashSet;
import java.util.Set;

/** Runs each module's own checks, then those that compare one module's view with another's. */
final class Invariants {
    private final Board board;
    private final Firmware firmware;
    private final Mmu mmu;
    private final Scheduler scheduler;
    private final Lifecycle lifecycle;
    private final Set<HeapPool> heapPools = new LinkedHashSet<>();
    private long lastNanos;

    Invariants(Board board, Firmware firmware, Mmu mmu, Scheduler scheduler, Lifecycle lifecycle) {
        this.board = board;
        this.firmware = firmware;
        this.mmu = mmu;
        this.scheduler = scheduler;
        this.lifecycle = lifecycle;
    }

    void watch(HeapPool pool) {
        heapPools.add(pool);
    }

    void forget(HeapPool pool) {
        heapPools.remove(pool);
    }

    void verify() {
        if (board.now() < lastNanos) {
            throw violation("time ran backwards from " + lastNanos + " ns");
        }
        lastNanos = board.now();
        scheduler.check();
        mmu.check();
        heapPools.forEach(HeapPool::check);
        PhysicalMemory memory = mmu.memory();
        if (memory.usedBytes() < 0 || memory.usedBytes() > memory.capacityBytes()) {
            throw violation(memory.usedBytes() + " bytes of memory are in use");
        }
        for (int slot = 0; slot < board.spec().csgSlots(); slot++) {
            StreamGroup group = firmware.groupAt(slot);
            if (group != null) {
                verifySlot(slot, group);
            }
        }
    }

    private void verifySlot(int slot, StreamGroup group) {
        for (int other = 0; other < slot; other++) {
            if (firmware.groupAt(other) == group) {
                throw violation("group " + group.id() + " is on slots " + other + " and " + slot);
            }
        }
        if (!lifecycle.isPowered()) {
            throw violation("group " + group.id() + " is on slot " + slot + " of a GPU that has no power");
        }
        // Ahead of a reset, the driver has given up on a slot that the firmware still holds.
        if (!lifecycle.isResetPending()) {
            int addressSpace = firmware.addressSpaceAt(slot);
            Vm vm = mmu.addressSpaces().owner(addressSpace);
            if (vm == null || vm.client() != group.client()) {
                throw violation("group " + group.id() + " runs in AS" + addressSpace + ", which is not its client's");
            }
        }
    }

    private IllegalStateException violation(String what) {
        return new IllegalStateException(what + ", at " + board.now() + " ns");
    }
}
