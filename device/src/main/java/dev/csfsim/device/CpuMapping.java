package dev.csfsim.device;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import dev.csfsim.mmu.Buffer;

/** A buffer as the CPU sees it after mmap. It keeps the buffer alive until it, or its file, is closed. */
public final class CpuMapping implements AutoCloseable {
    private final Buffer buffer;
    private final Runnable written;
    private boolean closed;

    CpuMapping(Buffer buffer, Runnable written) {
        this.buffer = buffer;
        this.written = written;
        buffer.retain();
    }

    /** The buffer's size, a whole number of pages. */
    public long size() {
        return buffer.size();
    }

    /** Reads an aligned 64-bit word. */
    public long read(long offset) {
        checkAccess(offset);
        return buffer.readLong(offset);
    }

    /** Writes an aligned 64-bit word, and wakes any stream that waits for it. */
    public void write(long offset, long value) {
        checkAccess(offset);
        buffer.writeLong(offset, value);
        written.run();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            buffer.release();
        }
    }

    boolean isClosed() {
        return closed;
    }

    private void checkAccess(long offset) {
        if (closed || offset < 0 || offset >= buffer.size() || offset % Long.BYTES != 0) {
            throw new DriverException(Errno.EFAULT, "no word is mapped at offset " + offset);
        }
    }
}
