package dev.csfsim.base;

import dev.csfsim.base.internal.DraftFile;
import dev.csfsim.base.internal.StandardStream;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. It is written under a hidden name beside its target, and {@link #commit}
 * renames it; closing it uncommitted leaves nothing. A failure is a {@link BadInputException} that names the path.
 */
public final class WholeFile implements AutoCloseable {
    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final Path file;
    private final @Nullable DraftFile draft;
    private final OutputStream raw;
    private final OutputStream stream;
    private @Nullable Writer writer;

    private WholeFile(Path file, @Nullable DraftFile draft, OutputStream raw) {
        this.file = file;
        this.draft = draft;
        this.raw = raw;
        stream = new BufferedOutputStream(new Named(), 1 << 16);
    }

    /** Starts a file, and makes its folder if need be. A device, a pipe or an open descriptor is written as it is. */
    public static WholeFile open(Path file) {
        checkWritable(file);
        try {
            int descriptor = StandardStream.descriptorOf(file).orElse(-1);
            if (descriptor == 1 || descriptor == 2) {
                return new WholeFile(file, null, new StandardStream(descriptor));
            }
            if (isStream(file)) {
                return new WholeFile(file, null, Files.newOutputStream(file, StandardOpenOption.APPEND));
            }
            DraftFile draft = DraftFile.in(Objects.requireNonNull(target(file).getParent()));
            return new WholeFile(file, draft, draft.stream());
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
    }

    private static Path target(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text));
    }

    public static void write(Path file, byte[] bytes) {
        try (WholeFile whole = open(file)) {
            whole.stream().write(bytes);
            whole.commit();
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
    }

    public static void write(Path file, Content content) {
        try (WholeFile whole = open(file)) {
            content.writeTo(whole.writer());
            whole.commit();
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
    }

    /** Refuses a file that could not be written, so that a long run does not find out at its end. Creates nothing. */
    public static void checkWritable(Path file) {
        if (Files.isDirectory(file)) {
            throw cannotWrite(file, "it is a folder");
        }
        if (Files.exists(file)
                && !Files.isWritable(file)
                && StandardStream.descriptorOf(file).isEmpty()) {
            throw cannotWrite(file, "permission denied");
        }
        if (!isStream(file)) {
            checkNearestFolder(file, file.toAbsolutePath().getParent());
        }
    }

    /** As {@link #checkWritable}, for a folder that will receive files. */
    public static void checkWritableFolder(Path folder) {
        checkNearestFolder(folder, folder.toAbsolutePath());
    }

    private static void checkNearestFolder(Path named, @Nullable Path start) {
        Path folder = start;
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw cannotWrite(named, "`" + folder + "` is not a folder");
        }
        try {
            // Permissions alone miss read-only and virtual file systems.
            DraftFile.in(folder).close();
        } catch (IOException e) {
            throw cannotWrite(named, "no file can be made in `" + folder + "`");
        }
    }

    private static boolean isStream(Path file) {
        return StandardStream.descriptorOf(file).isPresent() || (Files.exists(file) && !Files.isRegularFile(file));
    }

    /** The file's bytes. Use this or {@link #writer}, not both. */
    public OutputStream stream() {
        return stream;
    }

    /** The file's text, in UTF-8. */
    public Writer writer() {
        if (writer == null) {
            writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        }
        return writer;
    }

    /** Puts the finished file in its place. */
    public void commit() {
        try {
            if (writer != null) {
                writer.close();
            }
            stream.close();
            if (draft != null) {
                draft.replace(target(file));
            }
            close();
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        try (raw) {
            if (draft != null) {
                draft.close();
            }
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
    }

    /** Names the file in a failure, however deep in a library the write began. Closing it leaves the draft open. */
    private final class Named extends OutputStream {
        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int from, int length) {
            try {
                raw.write(bytes, from, length);
            } catch (IOException e) {
                throw cannotWrite(file, TextFiles.reason(e));
            }
        }
    }

    private static BadInputException cannotWrite(Path file, String reason) {
        return BadInputException.of("cannot write `" + file + "`: " + reason, "choose a path that you can write to");
    }
}
