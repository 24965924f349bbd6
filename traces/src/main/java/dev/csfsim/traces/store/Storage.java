package dev.csfsim.traces.store;

import dev.csfsim.base.BadInputException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Hands out zeroed pages of longs: from the heap up to a budget, then from a mapped temporary file that has no name.
 * Pages stay valid after {@link #close()}, for as long as something refers to them.
 */
public final class Storage implements AutoCloseable {
    static final int PAGE_SHIFT = 13;
    static final int PAGE_LONGS = 1 << PAGE_SHIFT;

    private static final long EXTENT_BYTES = 16L << 20;

    private long heapBytesLeft;
    private @Nullable FileChannel file;
    private long fileBytes;
    private LongBuffer extent = LongBuffer.allocate(0);

    /** Storage that takes at most an eighth of the heap. */
    public Storage() {
        this(Runtime.getRuntime().maxMemory() / 8);
    }

    public Storage(long heapBytes) {
        heapBytesLeft = heapBytes;
    }

    /** A new column of zeros. */
    public LongColumn column() {
        return new LongColumn(this);
    }

    LongBuffer page() {
        heapBytesLeft -= (long) PAGE_LONGS * Long.BYTES;
        if (heapBytesLeft >= 0) {
            return LongBuffer.allocate(PAGE_LONGS);
        }
        if (!extent.hasRemaining()) {
            extent = mapExtent();
        }
        LongBuffer page = extent.slice(extent.position(), PAGE_LONGS);
        extent.position(extent.position() + PAGE_LONGS);
        return page;
    }

    private LongBuffer mapExtent() {
        Path directory = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            // A write to a mapped page that the disk has no room for would kill the process.
            if (Files.getFileStore(directory).getUsableSpace() < 4 * EXTENT_BYTES) {
                throw new IOException("the disk is full");
            }
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile(directory, "csfsim-", ".rows"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            fileBytes += EXTENT_BYTES;
            return file.map(FileChannel.MapMode.READ_WRITE, fileBytes - EXTENT_BYTES, EXTENT_BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asLongBuffer();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static BadInputException unusable(IOException cause) {
        return BadInputException.of(
                "cannot keep a large trace in " + System.getProperty("java.io.tmpdir") + ": " + cause.getMessage(),
                "free some space there, or name another directory with JAVA_OPTS=-Djava.io.tmpdir=DIR");
    }
}
