package dev.csfsim.events;

import org.jspecify.annotations.Nullable;

/** A callback that waits on one fence at a time. It is its own list node, so waiting allocates nothing. */
public abstract class FenceWaiter {
    @Nullable
    FenceWaiter next;

    @Nullable
    Fence awaited;

    /** Creates a waiter that waits on nothing yet. */
    protected FenceWaiter() {}

    /** Wraps an action. */
    public static FenceWaiter of(Runnable action) {
        return new FenceWaiter() {
            @Override
            protected void signalled(Fence fence) {
                action.run();
            }
        };
    }

    /** Called from inside {@link Fence#signal}. The waiter is free again, and may wait on another fence. */
    protected abstract void signalled(Fence fence);

    /** Whether it waits on a fence. */
    public final boolean isWaiting() {
        return awaited != null;
    }

    /** Stops waiting, if it was. */
    public final void stopWaiting() {
        if (awaited != null) {
            awaited.removeWaiter(this);
        }
    }
}
