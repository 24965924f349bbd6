package dev.csfsim.scheduler;

import dev.csfsim.events.Fence;
import org.jspecify.annotations.Nullable;

/** Reuses jobs, so that memory follows the work in flight. */
final class JobPool {
    private @Nullable Job free;

    Job take(Queue queue, Fence finished) {
        Job job = free;
        if (job == null) {
            return new Job(queue, finished);
        }
        free = job.next;
        job.next = null;
        job.queue = queue;
        job.finished = finished;
        job.tag(0);
        return job;
    }

    /** Drops the job's references to fences. */
    void recycle(Job job) {
        job.dependencies.clear();
        job.finished.release();
        job.commands = null;
        job.next = free;
        free = job;
    }
}
