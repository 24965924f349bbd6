package dev.csfsim.traces.wsim;

import dev.csfsim.firmware.Engine;
import java.util.List;

/**
 * What a {@link WsimRunner} runs on.
 *
 * @param <F> a fence: a job's, or one that the program signals itself. The runner may keep one long after it signals.
 */
public interface WsimHost<F> {
    /** The present, in nanoseconds. */
    long now();

    /**
     * Submits a job and returns its finished fence.
     *
     * @param context an index into {@link WsimProgram#contexts()}
     * @param after the fences that it waits for
     */
    F submit(int context, int queue, Engine engine, long durationNanos, List<F> after);

    /** Makes a fence that only {@link #signal} signals. */
    F newFence();

    /** Signals a fence from {@link #newFence}, which has not signalled yet. */
    void signal(F fence);

    boolean isDone(F fence);
}
