package dev.csfsim.workloads.load;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Text;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.formats.Traces;
import dev.csfsim.workloads.load.PortableScenario.Link;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The traces that one scenario file names, each read once however many runs use it. Thread-safe. */
final class TraceFiles {
    private final Path directory;
    private final Map<Path, Trace> opened = new HashMap<>();
    private final Map<Name, Path> resolved = new LinkedHashMap<>();
    private final Map<Path, Path> copies = new HashMap<>();

    TraceFiles(Path directory) {
        this.directory = directory;
    }

    /** Takes traces that another machine found. They keep their paths, which results may quote, and are read from copies. */
    TraceFiles(List<Link> links, Function<String, Path> copyOf) {
        this(Path.of(""));
        for (Link link : links) {
            resolved.put(new Name(link.written(), link.fromCommandLine()), Path.of(link.path()));
            copies.put(Path.of(link.path()), copyOf.apply(link.path()));
        }
    }

    /** The traces that have been read, under each name that led to them. */
    synchronized List<Link> links() {
        return resolved.entrySet().stream()
                .filter(entry -> opened.containsKey(entry.getValue()))
                .map(entry -> new Link(
                        entry.getKey().written(),
                        entry.getKey().fromCommandLine(),
                        entry.getValue().toString()))
                .toList();
    }

    /** Resolves a path as written in the scenario, where a file saved on Windows may use backslashes. */
    synchronized Path resolve(String written, boolean fromCommandLine) {
        return resolved.computeIfAbsent(new Name(written, fromCommandLine), name -> search(written, fromCommandLine));
    }

    boolean exists(Path path) {
        return Files.exists(copies.getOrDefault(path, path));
    }

    private Path search(String written, boolean fromCommandLine) {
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
        return opened.computeIfAbsent(path, named -> Traces.open(copies.getOrDefault(named, named)));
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

    private record Name(String written, boolean fromCommandLine) {}
}
