package dev.csfsim.workloads.load;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Text;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.formats.Traces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The traces that one scenario file names, each read once however many runs use it. Thread-safe. */
final class TraceFiles {
    private final Path directory;
    private final Map<Path, Trace> opened = new HashMap<>();

    TraceFiles(Path directory) {
        this.directory = directory;
    }

    /** Resolves a path as written in the scenario, where a file saved on Windows may use backslashes. */
    Path resolve(String written, boolean fromCommandLine) {
        try {
            Path path = directory.resolve(written);
            Path slashed = directory.resolve(written.replace('\\', '/'));
            if (fromCommandLine && Files.exists(Path.of(written))) {
                return Path.of(written);
            }
            return !Files.exists(path) && Files.exists(slashed) ? slashed : path;
        } catch (InvalidPathException e) {
            throw new BadValueException(Text.quote(written) + " is not a path", "name a job trace or a capture");
        }
    }

    synchronized Trace open(Path path) {
        return opened.computeIfAbsent(path, Traces::open);
    }

    /** A help line for a path that does not exist: the nearest name in its folder, if there is one. */
    static String helpForMissing(Path path, String otherwise) {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null) {
            return otherwise;
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(10_000)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
            return Names.nearest(String.valueOf(path.getFileName()), names)
                    .map(name -> "did you mean " + Text.quote(name) + "?")
                    .orElse(otherwise);
        } catch (IOException | UncheckedIOException e) {
            return otherwise;
        }
    }
}
