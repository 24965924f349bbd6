package dev.csfsim.firmware;

import org.jspecify.annotations.Nullable;

/** One instruction of a {@link CommandBuffer}. The buffer reuses it, so copy what you want to keep. */
public final class Step {
    /** What a step does. */
    public enum Kind {
        /** Works on an engine. */
        RUN,
        /** Works on the tiler, filling heap chunks at an even rate. */
        TILE,
        /** Ends a render pass, which frees its heap chunks. */
        FINISH_PASS,
        /** Touches a range of addresses. */
        ACCESS,
        /** Writes a word. */
        STORE,
        /** Blocks until a word is at least a value. */
        SYNC_WAIT,
        /** Writes a word and raises a sync update. */
        SYNC_SET,
        /** Works on an engine and never ends. */
        HANG,
        /** Raises an error that ends the group. */
        FATAL,
        /** Raises an error that the stream survives. */
        FAULT,
        /** Kills the firmware. */
        WEDGE
    }

    Kind kind = Kind.RUN;
    Engine engine = Engine.STREAM;
    Access access = Access.READ;
    long nanos;
    long address;
    long bytes;
    long value;

    @Nullable
    HeapContext heap;

    Step() {}

    /** What the step does. */
    public Kind kind() {
        return kind;
    }

    /** Where it runs. */
    public Engine engine() {
        return engine;
    }

    /** Its work, as time alone on the whole GPU at the top clock. */
    public long nanos() {
        return nanos;
    }

    /** The address that it touches, or 0. */
    public long address() {
        return address;
    }

    /** The bytes that it touches, or takes from the heap. */
    public long bytes() {
        return bytes;
    }

    /** The word that it writes or waits for, or the number of its render pass. */
    public long value() {
        return value;
    }
}
