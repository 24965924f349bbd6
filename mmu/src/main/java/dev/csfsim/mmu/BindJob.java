package dev.csfsim.mmu;

import dev.csfsim.events.Dependencies;
import dev.csfsim.events.Fence;

/** One asynchronous bind, from {@link BindQueue#prepare} until it has run or is discarded. */
public final class BindJob {
    final BindOp op;
    final long reservedTables;
    final Dependencies dependencies = new Dependencies();
    private final Fence finished;

    BindJob(BindOp op, long reservedTables, Fence finished) {
        this.op = op;
        this.reservedTables = reservedTables;
        this.finished = finished;
    }

    /** Makes the bind wait for a fence. Call it before the bind is submitted. */
    public void dependOn(Fence fence) {
        dependencies.add(fence);
    }

    /** Signals when the bind has run. Retain it to keep it beyond that. */
    public Fence finished() {
        return finished;
    }
}
