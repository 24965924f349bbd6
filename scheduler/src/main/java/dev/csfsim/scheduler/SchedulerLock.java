package dev.csfsim.scheduler;

import dev.csfsim.events.Errno;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Cause;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler's mutex, {@code sched->lock}, which a tick holds while it waits for the firmware. A work item that
 * would sleep on it, on a reset or on the GPU's wake-up returns instead, and is queued again when the obstacle may be
 * gone.
 */
final class SchedulerLock {
    /** What the device as a whole is doing. */
    enum Mode {
        RUNNING,
        RESETTING,
        /** The GPU failed to wake. Runtime PM refuses every later attempt, so no job runs again. */
        POWERLESS,
        /** The GPU is gone for good, so nothing waits for it to wake. */
        UNPLUGGED
    }

    private final SchedulerHost host;
    private final ArrayDeque<Work<?>> waiters = new ArrayDeque<>();
    private Mode mode = Mode.RUNNING;
    private boolean held;
    private boolean wakeFailureReported;

    SchedulerLock(SchedulerHost host) {
        this.host = host;
    }

    void setMode(Mode next) {
        mode = next;
    }

    boolean isHeld() {
        return held;
    }

    boolean isResetting() {
        return mode == Mode.RESETTING;
    }

    /** Whether ticks and interrupts are being ignored. */
    boolean isHalted() {
        return mode != Mode.RUNNING || host.resetPending();
    }

    /** A tick wakes the GPU before it sees that a reset is pending, and only then can that reset run. */
    void wakeForReset() {
        if (mode == Mode.RUNNING) {
            host.wake();
        }
    }

    /** Null if the caller may use the GPU now. Otherwise what is in the way, and the work will be queued again. */
    @Nullable
    Cause enterOrWait(Work<?> work) {
        Cause obstacle;
        if (mode == Mode.RESETTING) {
            obstacle = Cause.RESET;
        } else if (mode == Mode.RUNNING && !host.wake()) {
            obstacle = Cause.WAKING;
        } else if (held) {
            obstacle = Cause.SWITCHING;
        } else {
            return null;
        }
        await(work);
        return obstacle;
    }

    /** What {@code pm_runtime_resume_and_get()} fails with: the boot's error for the first caller, and EINVAL ever after. */
    @Nullable
    Errno takePowerError() {
        if (mode != Mode.POWERLESS) {
            return null;
        }
        Errno error = wakeFailureReported ? Errno.EINVAL : Errno.ETIMEDOUT;
        wakeFailureReported = true;
        return error;
    }

    /** Queues the work when the lock is next released. */
    void await(Work<?> work) {
        waiters.addLast(work);
    }

    void lock() {
        if (held) {
            throw new IllegalStateException("the scheduler's lock was taken twice");
        }
        held = true;
    }

    void unlock() {
        held = false;
        wakeWaiters();
    }

    void wakeWaiters() {
        while (!waiters.isEmpty()) {
            waiters.removeFirst().queue();
        }
    }
}
