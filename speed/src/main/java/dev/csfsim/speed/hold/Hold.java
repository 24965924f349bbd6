package dev.csfsim.speed.hold;

/**
 * The hold model: a fixed number of timers, each of which re-arms itself when it fires, as one of eight kinds and after
 * an exponential delay. Every third also posts a follow-up at the same instant. This class has the random draws and the
 * handlers' work, so that subclasses differ only in how they queue and dispatch.
 */
public abstract class Hold {
    static final int KINDS = 8;
    static final int FOLLOW_UP = KINDS;

    private static final double MEAN_DELAY = 1_000_000;

    private long random = 0x9e3779b97f4a7c15L;
    private int untilFollowUp = 3;
    private long left;
    private long hash;

    Hold() {}

    /** Handles this many more events, and returns a hash of the time and kind of every event so far, in order. */
    public final long run(long events) {
        // A peer that cannot stop on the dot has its surplus taken off the next run.
        left += events;
        resume();
        return hash;
    }

    /** Dispatches events until {@link #isDone}. */
    abstract void resume();

    final boolean isDone() {
        return left <= 0;
    }

    final void record(long now, int kind) {
        hash = hash * 31 + now + kind;
        left--;
    }

    final boolean postsFollowUp() {
        untilFollowUp--;
        if (untilFollowUp > 0) {
            return false;
        }
        untilFollowUp = 3;
        return true;
    }

    /** A whole delay of at least 1. Call it before {@link #kind}, which takes the draw's spare bits. */
    final long delay() {
        random ^= random << 13;
        random ^= random >>> 7;
        random ^= random << 17;
        return 1 + (long) (-MEAN_DELAY * Math.log(((random >>> 11) + 1) * 0x1p-53));
    }

    final int kind() {
        return (int) random & (KINDS - 1);
    }
}
