package dev.csfsim.firmware;

import dev.csfsim.events.Errno;
import dev.csfsim.firmware.CommandStream.Stall;
import java.util.Objects;

/** Carries out a job's steps. It takes no time itself: it runs up to the next piece of work, stall or completion. */
final class Interpreter {
    private final Board board;
    private final GpuMemory memory;
    private final Interrupts interrupts;
    private final Slot[] slots;
    private final Runnable wedge;
    private final long hangNanos;
    private final long renderNanos;

    Interpreter(Board board, GpuMemory memory, Interrupts interrupts, Slot[] slots, Runnable wedge) {
        this.board = board;
        this.memory = memory;
        this.interrupts = interrupts;
        this.slots = slots;
        this.wedge = wedge;
        DeviceSpec spec = board.spec();
        long cycles = spec.progressTimerCycles();
        // Work is time at the top clock, so a limit in cycles is a fixed amount of it, whatever the clock does.
        this.hangNanos = cycles == 0 ? Cursor.ENDLESS : Math.round(cycles * 1e9 / spec.topClock());
        this.renderNanos = spec.incrementalRenderNanos();
    }

    /** Goes on with a stream whose segment has ended. */
    void advance(Slot slot, CommandStream stream) {
        CommandBuffer job = stream.job();
        Cursor cursor = stream.cursor;
        if (!cursor.fetched && !reach(slot, stream, job.streamAddress, job.streamBytes, Access.EXECUTE)) {
            return;
        }
        cursor.fetched = true;
        while (cursor.step < job.size()) {
            if (!execute(slot, stream, job.step(cursor.step))) {
                return;
            }
            cursor.nextStep();
        }
        stream.complete();
        interrupts.raise(slot, SlotEvents.SYNC_UPDATE | (slot.group().isIdle() ? SlotEvents.IDLE : 0));
    }

    /** Lets go each stream of the slot whose sync wait is satisfied, or would now fault. */
    void recheckWaits(Slot slot) {
        for (CommandStream stream : slot.group().byPriority) {
            if (!stream.isBlocked()) {
                continue;
            }
            long address = stream.syncAddress();
            if (memory.translate(slot.addressSpace, address, Long.BYTES, Access.READ) != null
                    || stream.isUnblockedBy(memory.read(slot.addressSpace, address))) {
                stream.unblock();
            }
        }
    }

    /** Acts on the driver's answer to a tiler out-of-memory request. */
    void answerOom(CommandStream stream, boolean chunk) {
        HeapContext heap = stream.oomHeap();
        stream.stall = Stall.NONE;
        if (chunk) {
            heap.addChunk();
        } else if (heap.freeChunks() > 0) {
            return;
        } else if (heap.earlierPassHoldsChunks(stream.step().value)) {
            stream.stallOn(Stall.FRAGMENT_WAIT);
        } else {
            board.count(Counter.INCREMENTAL_RENDERS);
            stream.cursor.rendering = true;
            stream.cursor.load(Engine.FRAGMENT, renderNanos);
        }
    }

    /** Returns whether the step is over. If not, the stream has a new segment or is stalled. */
    private boolean execute(Slot slot, CommandStream stream, Step step) {
        return switch (step.kind) {
            case RUN -> work(stream.cursor, step.engine, step.nanos);
            case TILE -> step.bytes == 0 ? work(stream.cursor, step.engine, step.nanos) : tile(slot, stream, step);
            case FINISH_PASS -> finishPass(step);
            case ACCESS -> reach(slot, stream, step);
            case STORE -> store(slot, stream, step);
            case SYNC_WAIT -> syncWait(slot, stream, step);
            case SYNC_SET -> syncSet(slot, stream, step);
            case HANG ->
                work(stream.cursor, step.engine, hangNanos)
                        && stall(slot, stream, Stall.PROGRESS_TIMEOUT, SlotEvents.PROGRESS_TIMEOUT);
            case FATAL -> stall(slot, stream, Stall.FATAL, SlotEvents.FATAL);
            case FAULT -> fault(slot, stream);
            case WEDGE -> wedge(stream);
        };
    }

    private static boolean work(Cursor cursor, Engine engine, long nanos) {
        if (cursor.loaded) {
            return true;
        }
        cursor.loaded = true;
        cursor.load(engine, nanos);
        return nanos == 0;
    }

    /** Each segment is the part of the step that fills what one chunk can give. */
    private boolean tile(Slot slot, CommandStream stream, Step step) {
        Cursor cursor = stream.cursor;
        HeapContext heap = Objects.requireNonNull(step.heap);
        if (cursor.rendering) {
            cursor.rendering = false;
            heap.flush(step.value);
            wakeHeapWaiters();
        }
        if (cursor.tiledBytes == step.bytes) {
            return true;
        }
        long bytes = heap.take(step.value, step.bytes - cursor.tiledBytes);
        if (bytes == 0) {
            cursor.load(Engine.TILER, 0);
            stream.oomRequests++;
            return stall(slot, stream, Stall.TILER_OOM, SlotEvents.TILER_OOM);
        }
        cursor.tiledBytes += bytes;
        long nanos = cursor.tiledBytes == step.bytes
                ? step.nanos
                : Math.min(step.nanos, (long) ((double) step.nanos * cursor.tiledBytes / step.bytes));
        cursor.load(Engine.TILER, nanos - cursor.tiledNanos);
        cursor.tiledNanos = nanos;
        return false;
    }

    private boolean finishPass(Step step) {
        Objects.requireNonNull(step.heap).finish(step.value);
        wakeHeapWaiters();
        return true;
    }

    private void wakeHeapWaiters() {
        for (Slot slot : slots) {
            StreamGroup group = slot.group;
            if (group == null || group.streamsWithJobs == 0) {
                continue;
            }
            for (CommandStream stream : group.byPriority) {
                if (stream.stall == Stall.FRAGMENT_WAIT && stream.oomHeap().freeChunks() > 0) {
                    stream.stall = Stall.NONE;
                }
            }
        }
    }

    private boolean reach(Slot slot, CommandStream stream, Step step) {
        return reach(slot, stream, step.address, step.bytes, step.access);
    }

    private boolean reach(Slot slot, CommandStream stream, long address, long bytes, Access access) {
        PageFault fault = memory.translate(slot.addressSpace, address, bytes, access);
        if (fault == null) {
            return true;
        }
        stream.cursor.load(Engine.STREAM, 0);
        stream.stallOn(Stall.PAGE_FAULT);
        interrupts.raise(fault);
        return false;
    }

    private boolean store(Slot slot, CommandStream stream, Step step) {
        if (!reach(slot, stream, step)) {
            return false;
        }
        memory.write(slot.addressSpace, step.address, step.value);
        return true;
    }

    private boolean syncWait(Slot slot, CommandStream stream, Step step) {
        if (!reach(slot, stream, step)) {
            return false;
        }
        if (stream.isUnblockedBy(memory.read(slot.addressSpace, step.address))) {
            return true;
        }
        stream.cursor.load(Engine.STREAM, 0);
        stream.stallOn(Stall.SYNC_WAIT);
        if (slot.group().isIdle()) {
            interrupts.raise(slot, SlotEvents.IDLE);
        }
        return false;
    }

    private boolean syncSet(Slot slot, CommandStream stream, Step step) {
        if (!store(slot, stream, step)) {
            return false;
        }
        for (Slot other : slots) {
            if (other.state == Slot.State.RESIDENT) {
                recheckWaits(other);
            }
        }
        interrupts.raise(slot, SlotEvents.SYNC_UPDATE);
        return true;
    }

    private boolean fault(Slot slot, CommandStream stream) {

        stream.faulted = true;
        stream.job().error = Errno.EINVAL;
        interrupts.raise(slot, SlotEvents.FAULT);
        return true;
    }

    private boolean wedge(CommandStream stream) {
        stream.cursor.load(Engine.STREAM, 0);
        wedge.run();
        return false;
    }

    private boolean stall(Slot slot, CommandStream stream, Stall why, int event) {
        stream.stallOn(why);
        interrupts.raise(slot, event);
        return false;
    }
}
