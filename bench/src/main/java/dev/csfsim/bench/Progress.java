package dev.csfsim.bench;

/** Hears how far the work has come. Calls come from any thread, but never two at once. */
@FunctionalInterface
public interface Progress {
    /** Hears nothing. */
    Progress NONE = (done, total) -> {};

    /** Counts virtual nanoseconds for a single run, and runs for a comparison or a sweep. */
    void update(long done, long total);
}
