package dev.csfsim.scheduler;

import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A FIFO of jobs, linked through the jobs themselves. */
final class JobList {
    private @Nullable Job first;
    private @Nullable Job last;
    private int size;

    @Nullable
    Job first() {
        return first;
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void addLast(Job job) {
        if (last == null) {
            first = job;
        } else {
            last.next = job;
        }
        last = job;
        size++;
    }

    Job removeFirst() {
        Job job = first;
        if (job == null) {
            throw new NoSuchElementException();
        }
        first = job.next;
        job.next = null;
        if (--size == 0) {
            last = null;
        }
        return job;
    }

    void forEach(Consumer<Job> action) {
        for (Job job = first; job != null; job = job.next) {
            action.accept(job);
        }
    }
}
