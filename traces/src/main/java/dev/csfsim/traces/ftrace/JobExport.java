package dev.csfsim.traces.ftrace;

import dev.csfsim.firmware.Engine;
import dev.csfsim.traces.JobFault;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.capture.QueueLayout;
import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.Storage;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Puts a capture's complete jobs in a trace, and says what became of the rest. */
final class JobExport {
    private final EventLog log;
    private final JobJoin jobs;
    private final TraceBuilder trace;
    private final QueueLayout layout;
    private final LongColumn ids;
    private final LongColumn lanes;
    private final Map<Ring, Engine> engines = new HashMap<>();
    private final Set<Long> after = new LinkedHashSet<>();
    private long binds;
    private long unsubmitted;
    private long unfinished;
    private long lostDependencies;

    JobExport(EventLog log, Storage storage, TraceBuilder trace) {
        this.log = log;
        this.trace = trace;
        jobs = new JobJoin(log, storage);
        layout = new QueueLayout(trace);
        ids = storage.column();
        lanes = storage.column();
    }

    void run() {
        for (int job = 0; job < jobs.size(); job++) {
            if (log.ring(jobs.firstEvent(job)).isBindQueue()) {
                binds++;
            } else if (!jobs.wasSubmitted(job)) {
                unsubmitted++;
            } else if (!jobs.hasRun(job) || !jobs.isDone(job)) {
                unfinished++;
            } else {
                add(job);
            }
        }
        addNotes();
    }

    private void add(int job) {
        int submit = jobs.firstEvent(job);
        Ring ring = log.ring(submit);
        int lane =
                layout.lane(log.client(submit), log.clientName(submit), ring.group(), Long.toString(log.queue(submit)));
        Engine engine = engines.computeIfAbsent(ring, Ring::engine);
        trace.job(
                log.nanos(submit),
                layout.group(lane),
                layout.queue(lane),
                engine,
                jobs.durationNanos(job),
                JobFault.NONE);

        after.clear();
        // Two threads that submit to one entity become two clients, and only a dependency keeps their jobs in order.
        int before = jobs.predecessor(job);
        if (before != JobJoin.NONE && ids.get(before) != 0 && lanes.get(before) != lane) {
            after.add(ids.get(before));
        }
        jobs.links().forEach(job, producer -> {
            if (ids.get(producer) == 0) {
                lostDependencies++;
            } else {
                after.add(ids.get(producer));
            }
        });
        after.stream().sorted().forEach(trace::after);
        ids.set(job, trace.jobs());
        lanes.set(job, lane);
    }

    private void addNotes() {
        trace.note(
                "Estimated each job's GPU time: from its run event, or the previous completion on its ring, to its own.");
        if (engines.keySet().stream().anyMatch(Ring::isPanthorQueue)) {
            trace.note(
                    "Panthor's queues share the GPU unseen, so these times are upper bounds, and each job is taken as fragment work.");
        }
        long devices = engines.keySet().stream().map(Ring::device).distinct().count();
        if (devices > 1) {
            trace.note("The jobs of " + devices + " devices now share one GPU.");
        }
        Notes.dropped(trace, unfinished, "job", "the capture lacks the run or the completion");
        Notes.dropped(trace, unsubmitted, "job", "the capture lacks the submission");
        Notes.dropped(trace, binds, "VM_BIND job", "mapping memory is not GPU work");
        Notes.dropped(
                trace,
                lostDependencies + jobs.untracedDependencies(),
                "dependency",
                "the other job is not in the trace");
        if (jobs.guessedDependencies() > 0) {
            trace.note("Guessed the waiting job of " + Notes.counted(jobs.guessedDependencies(), "dependency")
                    + ": several queues had a job of that id.");
        }
    }
}
