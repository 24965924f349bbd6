package dev.csfsim.events;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fences that a job waits for, in order, one for each timeline. Holds a reference to each. Reusable. */
public final class Dependencies {
    private static final Fence[] NONE = {};

    private Fence[] fences = NONE;
    private int size;
    private int passed;

    /** Creates an empty list. */
    public Dependencies() {}

    /** Adds a fence. Of two on one timeline the later is kept, in the position of the first. */
    public void add(Fence fence) {
        for (int i = passed; i < size; i++) {
            Fence known = fences[i];
            if (known.context() == fence.context()) {
                if (fence.seqno() > known.seqno()) {
                    fences[i] = fence.retain();
                    known.release();
                }
                return;
            }
        }
        if (size == fences.length) {
            fences = Arrays.copyOf(fences, Math.max(2, 2 * size));
        }
        fences[size++] = fence.retain();
    }

    /** The first fence that has not signalled, or null. Those before it are let go. */
    public @Nullable Fence firstUnsignalled() {
        while (passed < size) {
            Fence fence = fences[passed];
            if (!fence.isSignalled()) {
                return fence;
            }
            fence.release();
            passed++;
        }
        return null;
    }

    /** Lets go of every fence. */
    public void clear() {
        while (passed < size) {
            fences[passed++].release();
        }
        size = 0;
        passed = 0;
    }
}
