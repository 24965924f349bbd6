package dev.csfsim.device.uapi;

/**
 * A wait on, or a signal of, a sync object by a job or a bind.
 *
 * @param point the timeline value; a binary operation must leave it at 0
 */
public record SyncOp(int handle, boolean timeline, long point, boolean signals) {
    public static SyncOp waitFor(int handle) {
        return new SyncOp(handle, false, 0, false);
    }

    public static SyncOp waitFor(int handle, long point) {
        return new SyncOp(handle, true, point, false);
    }

    public static SyncOp signal(int handle) {
        return new SyncOp(handle, false, 0, true);
    }

    public static SyncOp signal(int handle, long point) {
        return new SyncOp(handle, true, point, true);
    }
}
