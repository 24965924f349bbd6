package dev.csfsim.scheduler;

import dev.csfsim.events.Work;
import dev.csfsim.firmware.Cause;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler's mutex, which a tick holds while it waits for the firmware. A work item that would sleep on it, on a
 * reset or on the GPU's wake-up returns instead, and is queued again when the obstacle may be gone.
 */
final class SchedulerLock {
    private final SchedulerHost host;
    private final ArrayDeque<Work<?>> waiters = new ArrayDeque<>();
    private boolean held;

    boolean resetting;

    /** The GPU is gone for good, so nothing waits for it to wake. */
    boolean unplugged;

    SchedulerLock(SchedulerHost host) {
        this.host = host;
    }

    boolean isHeld() {
        return held;
    }

    /** Null if the caller may use the GPU now. Otherwise what is in the way, and the work will be queued again. */
    @Nullable
    Cause enterOrWait(Work<?> work) {
        Cause obstacle = obstacle();
        if (obstacle != null) {
            await(work);
        }
        return obstacle;
    }

    private @Nullable Cause obstacle() {
        if (resetting) {
            return Cause.RESET;
        }
        if (!unplugged && !host.wake()) {
            return Cause.WAKING;
        }
        return held ? Cause.SWITCHING : null;
    }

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
