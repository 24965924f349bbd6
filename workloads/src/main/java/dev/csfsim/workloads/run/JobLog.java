package dev.csfsim.workloads.run;

import java.util.ArrayDeque;

/** Tells an observer of jobs, and holds ended ones back until those submitted before them have ended too. */
final class JobLog {
    /** Past this many held rows the oldest unfinished job gives up its place, so that memory stays bounded. */
    private static final int MOST_HELD = 1 << 16;

    private final RunObserver observer;
    private final ArrayDeque<JobRecord> inOrder = new ArrayDeque<>();
    private final ArrayDeque<JobRecord> free = new ArrayDeque<>();
    private int held;

    JobLog(RunObserver observer) {
        this.observer = observer;
    }

    JobRecord blank() {
        JobRecord job = free.isEmpty() ? new JobRecord() : free.pop();
        job.after.clear();
        job.awaited.clear();
        job.startNanos = JobRecord.NEVER;
        job.finishNanos = JobRecord.NEVER;
        job.status = JobRecord.STUCK;
        job.ended = false;
        return job;
    }

    void submitted(JobRecord job) {
        job.awaitingTurn = true;
        inOrder.addLast(job);
        observer.jobSubmitted(job);
    }

    void ended(JobRecord job, long startNanos, long finishNanos, String status) {
        job.startNanos = startNanos;
        job.finishNanos = finishNanos;
        job.status = status;
        job.ended = true;
        observer.jobEnded(job);
        if (!job.awaitingTurn) {
            emit(job);
            return;
        }
        held++;
        while (!inOrder.isEmpty() && (inOrder.getFirst().ended || held > MOST_HELD)) {
            JobRecord oldest = inOrder.removeFirst();
            oldest.awaitingTurn = false;
            if (oldest.ended) {
                held--;
                emit(oldest);
            }
        }
    }

    private void emit(JobRecord job) {
        observer.jobRow(job);
        free.push(job);
    }
}
