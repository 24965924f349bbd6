package dev.csfsim.bench.measure;

/** A stretch of time, and how much of it the GPU idled. Each end is a time and the GPU's busy time up to then. */
final class IdleSpan {
    private long startNanos;
    private long busyAtStartNanos;
    private long endNanos;
    private long busyAtEndNanos;

    void restart(long now, long busyNanos) {
        startNanos = now;
        busyAtStartNanos = busyNanos;
    }

    void extend(long now, long busyNanos) {
        endNanos = now;
        busyAtEndNanos = busyNanos;
    }

    double idleFraction() {
        long nanos = endNanos - startNanos;
        return nanos == 0 ? 0 : 1 - (double) (busyAtEndNanos - busyAtStartNanos) / (double) nanos;
    }
}
