package dev.csfsim.firmware;

import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import java.util.function.Consumer;

/** Runs the resident groups in virtual time: it chooses at the end of an instant, and wakes when a segment ends. */
final class Executor {
    final Engines engines;
    final Arbiter arbiter;
    final Interpreter interpreter;

    private final Board board;
    private final Slot[] slots;
    private final Consumer<Slot> drained;
    private final Work<Runnable> choice;
    private final Work<Runnable> segmentEnd;
    private final Work<Runnable> idleTimer;
    private final long idleNanos;
    private boolean wasIdle = true;
    private boolean frozen;

    Executor(
            Board board,
            GpuMemory memory,
            Interrupts interrupts,
            Slot[] slots,
            Consumer<Slot> drained,
            Runnable wedge) {
        this.board = board;
        this.slots = slots;
        this.drained = drained;
        this.engines = new Engines(board);
        this.arbiter = new Arbiter(board, engines, slots);
        this.interpreter = new Interpreter(board, memory, interrupts, slots, wedge);
        this.choice = board.loop().work("gpu choice", Phase.HARDWARE, this::choose);
        this.segmentEnd = board.loop().work("gpu segment end", Phase.HARDWARE, this::endSegments);
        this.idleTimer = board.loop().work("gpu idle timer", Phase.HARDWARE, interrupts::raiseGlobalIdle);
        this.idleNanos = board.spec().idleTimerNanos();
    }

    /** Chooses again once the driver has nothing left to do at this instant. */
    void kick() {
        if (!frozen) {
            choice.queueLast();
        }
    }

    /** Stops the streams of a slot: all at once, or only those that are at a task boundary. */
    void stop(Slot slot, boolean midTask) {
        for (CommandStream stream : slot.group().byPriority) {
            if (stream.cursor.running && (midTask || arbiter.toTaskBoundary(stream) == 0)) {
                engines.stop(stream);
            }
            if (!stream.cursor.running) {
                stream.charge(Cause.SWITCHING, Ledger.NOBODY);
            }
        }
        kick();
    }

    /** Stops everything where it is, until {@link #thaw}. */
    void freeze(Cause why) {
        frozen = true;
        choice.cancel();
        segmentEnd.cancel();
        idleTimer.cancel();
        wasIdle = true;
        for (Slot slot : slots) {
            if (slot.group != null) {
                stop(slot, true);
                slot.group().charge(why, Ledger.NOBODY);
            }
        }
    }

    void thaw() {
        frozen = false;
        kick();
    }

    boolean isFrozen() {
        return frozen;
    }

    private void choose() {
        long next = arbiter.arbitrate();
        if (next == Long.MAX_VALUE) {
            segmentEnd.cancel();
        } else if (!segmentEnd.isPending() || segmentEnd.dueNanos() != next) {
            segmentEnd.queueAt(next);
        }
        for (Slot slot : slots) {
            reportIfDrained(slot);
        }
        if (idleNanos > 0) {
            watchIdleness();
        }
    }

    private void endSegments() {
        long now = board.now();
        for (Slot slot : slots) {
            StreamGroup group = slot.group;
            if (group == null || group.runningStreams == 0) {
                continue;
            }
            for (int i = 0; i < group.byPriority.length; i++) {
                CommandStream stream = group.streams().get(i);
                if (stream.cursor.running && stream.cursor.endAt <= now) {
                    endSegment(slot, stream);
                    if (stream.stall == CommandStream.Stall.PAGE_FAULT) {
                        // The MMU's interrupt is taken before whatever else ends at this instant.
                        segmentEnd.queueFirst();
                        return;
                    }
                }
            }
            reportIfDrained(slot);
        }
        kick();
    }

    private void endSegment(Slot slot, CommandStream stream) {
        engines.stop(stream);
        if (stream.cursor.left == 0) {
            interpreter.advance(slot, stream);
        }
        if (slot.state == Slot.State.DRAINING && !frozen) {
            stream.charge(Cause.SWITCHING, Ledger.NOBODY);
        }
    }

    private void reportIfDrained(Slot slot) {
        if (slot.state == Slot.State.DRAINING && slot.group().runningStreams == 0 && !frozen) {
            drained.accept(slot);
        }
    }

    /** The timer starts when the last busy group goes idle, and so fires once for each spell of idleness. */
    private void watchIdleness() {
        boolean idle = true;
        for (Slot slot : slots) {
            idle &= slot.group == null || slot.group.isIdle();
        }
        if (!idle) {
            idleTimer.cancel();
        } else if (!wasIdle) {
            idleTimer.queueIn(idleNanos);
        }
        wasIdle = idle;
    }
}
