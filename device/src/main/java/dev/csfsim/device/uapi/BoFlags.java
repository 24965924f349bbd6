package dev.csfsim.device.uapi;

/** The flags of BO_CREATE. */
public final class BoFlags {
    /** The CPU may not map the buffer. */
    public static final int NO_MMAP = 1;

    private BoFlags() {}
}
