package dev.csfsim.firmware;

import dev.csfsim.events.Errno;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One queue's ring buffer, and how far the GPU has got in it. The driver pushes jobs and reads {@link #completed}; the
 * firmware runs the front job while the stream's group is resident.
 */
public final class CommandStream {
    /** The instructions that the driver writes into the ring around each job. */
    public static final int JOB_BYTES = 128;

    /** Why a stream that has a job cannot run it. */
    public enum Stall {
        NONE(Cause.CONTENTION),
        /** Blocked on a word in memory. The firmware counts such a stream as idle. */
        SYNC_WAIT(Cause.SYNC),
        /** Has asked the driver for a heap chunk. */
        TILER_OOM(Cause.HEAP),
        /** Was refused a chunk, and waits for an earlier pass to free some. */
        FRAGMENT_WAIT(Cause.HEAP),
        PAGE_FAULT(Cause.FAULT),
        FATAL(Cause.FAULT),
        PROGRESS_TIMEOUT(Cause.FAULT);

        final Cause cause;

        Stall(Cause cause) {
            this.cause = cause;
        }
    }

    /** What the driver writes in the sync object of a queue whose jobs it has ended. */
    private static final int ABORTED_STATUS = ~0;

    private final Board board;
    private final int ringBytes;
    private final int priority;
    private final ArrayDeque<CommandBuffer> jobs = new ArrayDeque<>(4);
    private final Blame blame = new Blame();

    /** The first of the jobs, which every choice of what runs looks at. */
    private @Nullable CommandBuffer front;

    private @Nullable StreamGroup group;
    private @Nullable StallMeter stalls;
    private boolean jobAtTheDoor;
    private int index;
    private long pushed;
    private long completed;
    private long oomRequestsTaken;
    private Cause waitCause = Cause.SLOT;
    private int waitCulprit = Ledger.NOBODY;

    final Cursor cursor = new Cursor();
    final QueueMemory memory;
    Stall stall = Stall.NONE;
    boolean faulted;
    long oomRequests;

    @Nullable
    StreamException fault;

    @Nullable
    StreamException fatal;

    @Nullable
    HeapContext heap;

    /** Makes an empty ring that lies in no VM. */
    public CommandStream(Board board, int ringBytes, int priority) {
        this(board, ringBytes, priority, QueueMemory.NONE);
    }

    /** Makes an empty ring. The priority, 0 to 15 with 15 the highest, orders the streams of one group. */
    public CommandStream(Board board, int ringBytes, int priority, QueueMemory memory) {
        this.memory = memory;
        this.board = board;
        this.ringBytes = ringBytes;
        this.priority = priority;
    }

    /** Appends a job. Ring the slot's doorbell afterwards if the group is resident. */
    public void push(CommandBuffer job) {
        if (isFull()) {
            throw new IllegalStateException("a job was pushed to a full ring of " + ringBytes + " bytes");
        }
        StreamGroup owner = group();
        long now = board.now();
        jobs.addLast(job);
        pushed++;
        board.tracer().jobPushed(now, owner.id(), index, pushed, owner.client());
        if (jobs.size() > 1) {
            job.follow(now, Cause.QUEUED, blame, Ledger.NOBODY);
            return;
        }
        front = job;
        owner.streamsWithJobs++;
        stalls().addReady(now, 1);
        cursor.begin(job);
        job.waitFor(now, waitCause, waitCulprit);
        job.lead(now, blame);
    }

    /** Says why the front job waits while the group is off its slot. While it is on one, the firmware knows better. */
    public void waitFor(Cause cause, int culprit) {
        if (group().slot == null) {
            charge(cause, culprit);
        }
    }

    /** As {@link #waitFor}, with the culprits that an account names. */
    public void follow(Cause cause, Blame account) {
        if (group().slot == null && front != null && stall == Stall.NONE) {
            waitCause = cause;
            front.follow(board.now(), cause, account, group().client());
        }
    }

    /** Who holds up the queue's oldest job, and so those behind it. The driver sets it while the ring is empty. */
    public Blame blame() {
        return blame;
    }

    /** Says whether a job is ready but kept from the ring, which counts towards its process's stall. */
    public void setJobAtTheDoor(boolean waiting) {
        if (waiting != jobAtTheDoor) {
            jobAtTheDoor = waiting;
            stalls().addReady(board.now(), waiting ? 1 : -1);
        }
    }

    /** Forgets every job that has not completed, and fails the sync object. The group must be off its slot. */
    public void dropAll() {
        StreamGroup owner = group();
        if (owner.slot != null) {
            throw new IllegalStateException("the jobs of group " + owner.id() + " were dropped while it had a slot");
        }
        if (front != null) {
            job().lead(board.now(), null);
            becomeEmpty();
        }
        for (long seqno = pushed - jobs.size() + 1; seqno <= pushed; seqno++) {
            board.tracer().jobEnded(board.now(), owner.id(), index, seqno, owner.client(), true);
        }
        jobs.clear();
        front = null;
        memory.writeSyncObject(pushed, ABORTED_STATUS);
        if (stall != Stall.FATAL) {
            stall = Stall.NONE;
        }
    }

    /** How many jobs were ever pushed. */
    public long pushed() {
        return pushed;
    }

    /** How many jobs have completed, which is the value of the queue's sync object. */
    public long completed() {
        return completed;
    }

    /** Whether no job is left to run. */
    public boolean isEmpty() {
        return front == null;
    }

    /** Whether another job would not fit. */
    public boolean isFull() {
        return jobs.size() >= ringBytes / JOB_BYTES;
    }

    /** Whether the front job waits for a word in memory. */
    public boolean isBlocked() {
        return stall == Stall.SYNC_WAIT;
    }

    /** Whether the stream raised CS_FATAL. */
    public boolean isFatal() {
        return stall == Stall.FATAL;
    }

    /** Whether the stream raised CS_FAULT since this was last asked. */
    public boolean takeFault() {
        boolean taken = faulted;
        faulted = false;
        return taken;
    }

    /** What stops the front job, if anything. */
    public Stall stall() {
        return stall;
    }

    /** CS_FAULT: the last recoverable exception that the stream raised, if any. */
    public @Nullable StreamException fault() {
        return fault;
    }

    /** CS_FATAL: the exception that ended the stream, if one did. */
    public @Nullable StreamException fatal() {
        return fatal;
    }

    /** The tiler heap that the stream used last, if any. */
    public @Nullable HeapContext heap() {
        return heap;
    }

    /** The queue's ring and sync object. */
    public QueueMemory memory() {
        return memory;
    }

    /** The address of the aligned 64-bit word that a blocked stream watches. */
    public long syncAddress() {
        return step().address & -Long.BYTES;
    }

    /** Whether a blocked stream could go on if the word that it watches had this value. */
    public boolean isUnblockedBy(long word) {
        return step().isSatisfiedBy(word);
    }

    /** Ends a sync wait that has been satisfied. The stream reads the word again when it next runs. */
    public void unblock() {
        if (isBlocked()) {
            stall = Stall.NONE;
            charge(waitCause, waitCulprit);
        }
    }

    /** The heap that a stream in {@link Stall#TILER_OOM} wants a chunk for. */
    public HeapContext oomHeap() {
        return Objects.requireNonNull(step().heap);
    }

    /** Numbers the stream's out-of-memory requests, so that an answer to an old one can be told apart. */
    public long oomRequest() {
        return oomRequests;
    }

    /** Whether the latest out-of-memory request is new since this was last asked. */
    public boolean takeOomRequest() {
        boolean fresh = oomRequestsTaken != oomRequests;
        oomRequestsTaken = oomRequests;
        return fresh;
    }

    /** Makes the stream fatal, because the driver cannot serve its out-of-memory request. */
    public void failOomRequest() {
        stallOn(Stall.FATAL);
    }

    /** The job that the GPU is at, or null. */
    public @Nullable CommandBuffer front() {
        return front;
    }

    /** The index of the step that the GPU is at in the front job. */
    public int stepIndex() {
        return cursor.step;
    }

    /** Whether the stream is making progress at this instant. */
    public boolean isRunning() {
        return cursor.running;
    }

    /** CS_INSERT: the bytes ever written to the ring. */
    public long insert() {
        return pushed * JOB_BYTES;
    }

    /** CS_EXTRACT: the bytes ever consumed. */
    public long extract() {
        return completed * JOB_BYTES;
    }

    /** The size of the ring. */
    public int ringBytes() {
        return ringBytes;
    }

    /** The queue's priority within its group. */
    public int priority() {
        return priority;
    }

    /** The queue's index within its group. */
    public int index() {
        return index;
    }

    /** The group that the stream belongs to. */
    public StreamGroup group() {
        return Objects.requireNonNull(group, "the stream is in no group");
    }

    void join(StreamGroup owner, int position) {
        group = owner;
        index = position;
        stalls = board.stalls(owner.client());
    }

    StallMeter stalls() {
        return Objects.requireNonNull(stalls);
    }

    long now() {
        return board.now();
    }

    CommandBuffer job() {
        return Objects.requireNonNull(front);
    }

    Step step() {
        return job().step(cursor.step);
    }

    boolean canRun() {
        return stall == Stall.NONE && front != null;
    }

    /** Charges the front job, or the next one pushed, to a wait. A stalled job stays charged to its stall. */
    void charge(Cause cause, int culprit) {
        waitCause = cause;
        waitCulprit = culprit;
        if (front != null && stall == Stall.NONE) {
            front.waitFor(board.now(), cause, culprit);
        }
    }

    void stallOn(Stall why) {
        stall = why;
        job().waitFor(board.now(), why.cause, Ledger.NOBODY);
    }

    /** Keeps the front job from working until an instant. */
    void hold(Cause why, long endNanos) {
        cursor.holdEnd = endNanos;
        job().hold(board.now(), why, endNanos);
    }

    /** Raises CS_FAULT, which fails the front job and lets it carry on. */
    void inheritFault() {
        faulted = true;
        fault = StreamException.CS_INHERIT_FAULT;
        job().error = Errno.EINVAL;
    }

    /** What the front job writes in the status of a sync object that it sets. */
    int syncStatus() {
        return job().error == null ? 0 : StreamException.CS_INHERIT_FAULT.code();
    }

    void complete() {
        StreamGroup owner = group();
        long now = board.now();
        memory.writeSyncObject(++completed, syncStatus());
        CommandBuffer job = jobs.removeFirst();
        front = jobs.peekFirst();
        job.waitFor(now, Cause.SIGNALLING, Ledger.NOBODY);
        job.lead(now, null);
        board.tracer().jobEnded(now, owner.id(), index, completed, owner.client(), job.error != null);
        CommandBuffer next = front;
        if (next == null) {
            becomeEmpty();
        } else {
            cursor.begin(next);
            job.handOn(now, next);
            next.lead(now, blame);
        }
    }

    private void becomeEmpty() {
        group().streamsWithJobs--;
        stalls().addReady(board.now(), -1);
        blame.set(board.now(), Ledger.NOBODY);
    }
}
