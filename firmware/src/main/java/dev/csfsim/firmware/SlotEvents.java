package dev.csfsim.firmware;

/** The bits that {@link Firmware#takeEvents} returns. */
public final class SlotEvents {
    /** A job completed, or a stream set a sync value. */
    public static final int SYNC_UPDATE = 1;

    /** Every stream of the group is empty or blocked. */
    public static final int IDLE = 1 << 1;

    /** A stream raised CS_FATAL: see {@link CommandStream#isFatal}. */
    public static final int FATAL = 1 << 2;

    /** A stream raised CS_FAULT: see {@link CommandStream#takeFault}. */
    public static final int FAULT = 1 << 3;

    /** A task outlasted the progress timer. */
    public static final int PROGRESS_TIMEOUT = 1 << 4;

    /** A stream wants a heap chunk. */
    public static final int TILER_OOM = 1 << 5;

    private SlotEvents() {}
}
