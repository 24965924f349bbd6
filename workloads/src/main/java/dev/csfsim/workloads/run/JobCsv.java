package dev.csfsim.workloads.run;

import dev.csfsim.traces.JobTraceWriter;
import dev.csfsim.traces.JobTraceWriter.GroupCells;
import java.io.Flushable;
import java.io.OutputStream;
import java.util.IdentityHashMap;

/** Streams a row for each job. The rows are themselves a job trace, which replays the run's work. */
public final class JobCsv implements RunObserver, Flushable {
    private final JobTraceWriter writer;
    private final IdentityHashMap<GroupName, GroupCells> cells = new IdentityHashMap<>();

    /** Writes the header. Call {@link #flush} once the run is over. */
    public JobCsv(OutputStream stream) {
        writer = new JobTraceWriter(stream, true);
    }

    @Override
    public boolean wantsJobs() {
        return true;
    }

    @Override
    public void jobRow(JobRecord job) {
        GroupCells group =
                cells.computeIfAbsent(job.group(), g -> new GroupCells(g.processName(), g.name(), g.priority()));
        writer.begin(job.id(), job.submitNanos(), group, job.queue(), job.durationNanos());
        for (int i = 0; i < job.after().size(); i++) {
            writer.after(job.after().get(i));
        }
        long deadline = job.deadlineNanos() == 0 ? JobTraceWriter.NEVER : job.deadlineNanos();
        writer.end(job.fault(), job.engine(), deadline, job.startNanos(), job.finishNanos(), job.status());
    }

    @Override
    public void flush() {
        writer.flush();
    }
}
