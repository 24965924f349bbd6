package dev.csfsim.device;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.heap.HeapPool;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.PhysicalMemory;
import dev.csfsim.scheduler.Scheduler;
import java.util.LinkedHashSet;
import java.util.Set;

/** Runs each module's own checks, then those that compare one module's view with another's. */
final class Invariants {
    private final Board board;
    private final SlotInvariants slots;
    private final Mmu mmu;
    private final Scheduler scheduler;
    private final Lifecycle lifecycle;
    private final Set<HeapPool> heapPools = new LinkedHashSet<>();
    private long lastNanos;

    Invariants(Board board, Firmware firmware, Mmu mmu, Scheduler scheduler, Lifecycle lifecycle) {
        this.board = board;
        this.slots = new SlotInvariants(board, firmware, mmu);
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
        slots.verify(lifecycle.isPowered(), lifecycle.isResetPending());
    }

    private IllegalStateException violation(String what) {
        return new IllegalStateException(what + ", at " + board.now() + " ns");
    }
}
