package dev.csfsim.events;

/**
 * An event that is allocated once and fired many times, like the kernel's work item. It is pending at most once:
 * either its timer is armed or it waits in the FIFO.
 *
 * @param <T> what its kind's subscriber receives
 */
public final class Work<T> {
    static final int IDLE = 0;
    static final int ARMED = 1;
    static final int QUEUED = 2;
    static final int QUEUED_LAST = 3;

    private static final int PHASE_SHIFT = 60;

    private final EventLoop loop;
    private final EventKind<T> kind;
    private final T payload;

    final long phaseRank;
    int state = IDLE;

    /** Tells a live FIFO entry from one that was cancelled, so that cancelling never searches the ring. */
    int ticket;

    long due;
    long order;
    int heapNumber = TimerHeap.ABSENT;

    Work(EventLoop loop, EventKind<T> kind, T payload, Phase phase) {
        this.loop = loop;
        this.kind = kind;
        this.payload = payload;
        this.phaseRank = (long) phase.ordinal() << PHASE_SHIFT;
    }

    /** Appends this to the FIFO, unless it is pending already. */
    public void queue() {
        if (state == IDLE) {
            loop.enqueue(this);
        }
    }

    /** Fires this at an instant that is not in the past, in place of whatever was pending. */
    public void queueAt(long nanos) {
        loop.arm(this, nanos);
    }

    /** Fires this after a delay, in place of whatever was pending. A delay past the end of time never fires. */
    public void queueIn(long delayNanos) {
        long now = loop.now();
        loop.arm(this, delayNanos > Long.MAX_VALUE - now ? Long.MAX_VALUE : now + delayNanos);
    }

    /** Fires this once nothing else is left to do at this instant, unless it is pending already. */
    public void queueLast() {
        if (state == IDLE) {
            loop.enqueueLast(this);
        }
    }

    /** Fires this right after the current event, as an interrupt runs ahead of every work item, unless pending. */
    public void queueFirst() {
        if (state == IDLE) {
            loop.enqueueFirst(this);
        }
    }

    /** Disarms the timer, or takes this out of the FIFO. */
    public void cancel() {
        if (state == QUEUED_LAST) {
            loop.removeLast(this);
        }
        state = IDLE;
    }

    /** Whether it will fire. It stops being pending just before its handler runs. */
    public boolean isPending() {
        return state != IDLE;
    }

    /** The instant that it was last armed for. */
    public long dueNanos() {
        return due;
    }

    void fire() {
        state = IDLE;
        kind.emit(payload);
    }

    String kindName() {
        return kind.kindName();
    }
}
