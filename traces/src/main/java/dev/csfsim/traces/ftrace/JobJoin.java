package dev.csfsim.traces.ftrace;

import dev.csfsim.traces.capture.Links;
import dev.csfsim.traces.ftrace.Event.Family;
import dev.csfsim.traces.ftrace.Event.Step;
import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.LongIndex;
import dev.csfsim.traces.store.RowSort;
import dev.csfsim.traces.store.Storage;
import java.util.HashMap;
import java.util.Map;

/** Joins submit, run and done events into jobs, which are numbered in the order of their first events. */
final class JobJoin {
    static final int NONE = LongIndex.ABSENT;

    /** A job's scheduled fence lies just before its finished one, and a dma_fence is this long on 64-bit kernels. */
    private static final long DMA_FENCE_BYTES = 64;

    private static final int MAX_NAMESAKES = 256;

    /** A ring, or on Panthor one of the many that share a name. */
    private record Server(int ring, long queue) {}

    private final EventLog log;
    private final Links links;
    private final LongIndex byFence;
    private final LongIndex byRingAndId;
    private final Map<Long, Integer> newestOfQueue = new HashMap<>();
    private final Map<Server, Long> lastDoneNanos = new HashMap<>();
    private final LongColumn firstEvents;
    private final LongColumn runEvents;
    private final LongColumn doneEvents;
    private final LongColumn durations;
    private final LongColumn predecessors;
    private final LongColumn namesakes;
    private int size;
    private long untracedDependencies;
    private long guessedDependencies;

    JobJoin(EventLog log, Storage storage) {
        this.log = log;
        links = new Links(storage);
        byFence = new LongIndex(storage, log.size());
        byRingAndId = new LongIndex(storage, log.size());
        firstEvents = storage.column();
        runEvents = storage.column();
        doneEvents = storage.column();
        durations = storage.column();
        predecessors = storage.column();
        namesakes = storage.column();

        LongColumn order = RowSort.order(storage, log.size(), this::compare);
        for (int i = 0; i < log.size(); i++) {
            take((int) order.get(i));
        }
        // Context and seqno never repeat, so these can wait until every job is known.
        for (int event = 0; log.family() == Family.DRM_SCHED && event < log.size(); event++) {
            if (log.step(event) == Step.DEPEND) {
                linkByFence(event);
            }
        }
    }

    int size() {
        return size;
    }

    /** The job's submit event, or its run event if it has none. */
    int firstEvent(int job) {
        return (int) firstEvents.get(job);
    }

    boolean wasSubmitted(int job) {
        return log.step(firstEvent(job)) == Step.SUBMIT;
    }

    boolean hasRun(int job) {
        return runEvents.get(job) != 0;
    }

    boolean isDone(int job) {
        return doneEvents.get(job) != 0;
    }

    long durationNanos(int job) {
        return durations.get(job);
    }

    /** The job before this one on its entity or context, or {@link #NONE}. */
    int predecessor(int job) {
        return (int) predecessors.get(job) - 1;
    }

    Links links() {
        return links;
    }

    long untracedDependencies() {
        return untracedDependencies;
    }

    long guessedDependencies() {
        return guessedDependencies;
    }

    private int compare(int first, int second) {
        return Long.compare(log.nanos(first), log.nanos(second));
    }

    private void take(int event) {
        Step step = log.step(event);
        int job = live(log.fence(event));
        if (step == Step.SUBMIT) {
            start(event);
        } else if (step == Step.RUN) {
            // After a lost completion an address may be in use again, and then the id differs.
            int running = job == NONE || log.id(firstEvent(job)) != log.id(event) ? start(event) : job;
            if (!hasRun(running)) {
                runEvents.set(running, event + 1L);
            }
        } else if (step == Step.DONE && job != NONE) {
            finish(job, event);
        } else if (step == Step.DEPEND && log.family() == Family.OLD_DRM_SCHED) {
            linkByRingAndId(event);
        }
    }

    private int live(long fence) {
        int job = byFence.get(fence);
        return job == NONE || isDone(job) ? NONE : job;
    }

    private int start(int event) {
        int job = size++;
        firstEvents.set(job, event);
        byFence.put(log.fence(event), job);
        Integer before = newestOfQueue.put(log.queue(event), job);
        predecessors.set(job, before == null ? 0 : before + 1L);
        if (log.family() == Family.OLD_DRM_SCHED) {
            namesakes.set(job, byRingAndId.get(ringAndId(event)) + 1L);
            byRingAndId.put(ringAndId(event), job);
        }
        return job;
    }

    /** A job that was given to a busy ring started only when the one before it was done. */
    private void finish(int job, int event) {
        doneEvents.set(job, event + 1L);
        if (hasRun(job)) {
            int first = firstEvent(job);
            var server = new Server(log.ringNumber(first), log.ring(first).isPanthorQueue() ? log.queue(first) : 0);
            Long free = lastDoneNanos.put(server, log.nanos(event));
            long run = log.nanos((int) runEvents.get(job) - 1);
            durations.set(job, log.nanos(event) - (free == null ? run : Math.max(run, free)));
        }
    }

    private void linkByFence(int event) {
        int producer = byFence.get(log.awaited(event));
        if (producer == NONE) {
            producer = byFence.get(log.awaited(event) + Fields.Fence.NEXT_CONTEXT);
        }
        link(byFence.get(log.fence(event)), producer);
    }

    private void linkByRingAndId(int event) {
        int producer = live(log.awaited(event));
        if (producer == NONE) {
            producer = live(log.awaited(event) + DMA_FENCE_BYTES);
        }
        int waiter = NONE;
        int candidates = 0;
        int job = byRingAndId.get(ringAndId(event));
        for (int i = 0; i < MAX_NAMESAKES && job != NONE && producer != NONE; i++) {
            if (job > producer && couldStartWaiting(job) && candidates++ == 0) {
                waiter = job;
            }
            job = (int) namesakes.get(job) - 1;
        }
        guessedDependencies += candidates > 1 ? 1 : 0;
        link(waiter, producer);
    }

    /** Only the job at the head of an entity meets its dependencies, and it meets them one at a time. */
    private boolean couldStartWaiting(int job) {
        int before = predecessor(job);
        int awaited = links.latest(job);
        boolean atHead = before == NONE || hasRun(before) || isDone(before);
        boolean parked = awaited != NONE
                && !isDone(awaited)
                && (!hasRun(awaited) || log.ring(firstEvent(job)).isPanthorQueue());
        return !hasRun(job) && !isDone(job) && atHead && !parked;
    }

    private void link(int waiter, int producer) {
        if (waiter == NONE || producer == NONE) {
            untracedDependencies++;
        } else {
            links.add(waiter, producer);
        }
    }

    private long ringAndId(int event) {
        return (long) log.ringNumber(event) << 44 ^ log.id(event);
    }
}
