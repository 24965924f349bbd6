package dev.csfsim.traces.capture;

import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.Storage;
import java.util.function.IntConsumer;

/** The dependencies among a capture's jobs, which turn up in any order. */
public final class Links {
    private final LongColumn newest;
    private final LongColumn older;
    private final LongColumn producers;
    private long count;

    public Links(Storage storage) {
        newest = storage.column();
        older = storage.column();
        producers = storage.column();
    }

    /** Records that one job waits for another. A repeat of the waiter's last link is left out. */
    public void add(int waiter, int producer) {
        if (latest(waiter) != producer) {
            count++;
            producers.set(count, producer);
            older.set(count, newest.get(waiter));
            newest.set(waiter, count);
        }
    }

    /** The job that was last linked to this waiter, or -1. */
    public int latest(int waiter) {
        long link = newest.get(waiter);
        return link == 0 ? -1 : (int) producers.get(link);
    }

    /** Gives each job that this one waits for, the last linked first. */
    public void forEach(int waiter, IntConsumer producer) {
        for (long link = newest.get(waiter); link != 0; link = older.get(link)) {
            producer.accept((int) producers.get(link));
        }
    }
}
