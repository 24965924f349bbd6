package dev.csfsim.base;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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

    private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

    static {
        // An interrupted run leaves no drafts behind.
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> DRAFTS.forEach(draft -> draft.toFile().delete())));
    }

    private final Path target;
    private final Path draft;
    private final OutputStream stream;
    private @Nullable Writer writer;

    private WholeFile(Path target, Path draft) throws IOException {
        this.target = target;
        this.draft = draft;
        stream = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    }

    /** Starts a file, and makes its folder if need be. */
    public static WholeFile open(Path file) {
        checkWritable(file);
        try {
            if (isDeviceOrPipe(file)) {
                // A rename would replace the device itself.
                return new WholeFile(file, file);
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path draft = target.resolveSibling(".csfsim-" + UUID.randomUUID() + ".part");
            Path folder = Objects.requireNonNull(draft.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            DRAFTS.add(draft);
            return new WholeFile(target, draft);
        } catch (IOException e) {
            throw cannotWrite(file, TextFiles.reason(e));
        }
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
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw cannotWrite(file, "permission denied");
        }
        if (!isDeviceOrPipe(file)) {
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
            Files.delete(Files.createTempFile(folder, ".csfsim-", ".part"));
        } catch (IOException e) {
            throw cannotWrite(named, "no file can be made in `" + folder + "`");
        }
    }

    private static boolean isDeviceOrPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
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
            if (DRAFTS.contains(draft)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                DRAFTS.remove(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(target, TextFiles.reason(e));
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        try (stream) {
            if (DRAFTS.remove(draft)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BadInputException cannotWrite(Path file, String reason) {
        return BadInputException.of("cannot write `" + file + "`: " + reason, "choose a path that you can write to");
    }
}
