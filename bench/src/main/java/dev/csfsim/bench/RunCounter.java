package dev.csfsim.bench;

/** Counts finished runs for a {@link Progress}, from any thread. */
final class RunCounter {
    private final Progress progress;
    private final long total;
    private long done;

    RunCounter(Progress progress, long total) {
        this.progress = progress;
        this.total = total;
        progress.update(0, total);
    }

    synchronized <T> T count(T finished) {
        done++;
        progress.update(done, total);
        return finished;
    }
}
