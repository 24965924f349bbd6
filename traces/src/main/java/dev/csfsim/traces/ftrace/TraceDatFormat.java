package dev.csfsim.traces.ftrace;

import dev.csfsim.base.BadInputException;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.capture.TraceFormat;
import dev.csfsim.traces.input.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A binary trace.dat, which {@code trace-cmd report} turns into text as it is read. */
public final class TraceDatFormat implements TraceFormat {
    private final String tool;

    public TraceDatFormat() {
        this("trace-cmd");
    }

    TraceDatFormat(String tool) {
        this.tool = tool;
    }

    @Override
    public boolean recognises(Source source) {
        return source.startsWith("\u0017\u0008Dtracing");
    }

    @Override
    public Trace read(Source source) throws IOException {
        Path scratch = Files.createTempDirectory("csfsim-");
        Path copy = scratch.resolve("trace.dat");
        Path complaints = scratch.resolve("stderr");
        try {
            // The tool seeks in its input, so it needs a plain file.
            boolean plain = !source.isPacked() && Files.isRegularFile(source.path());
            if (!plain) {
                Files.copy(source.stream(), copy, StandardCopyOption.REPLACE_EXISTING);
            }
            return report(source, plain ? source.path().toAbsolutePath() : copy, complaints);
        } finally {
            Files.deleteIfExists(copy);
            Files.deleteIfExists(complaints);
            Files.deleteIfExists(scratch);
        }
    }

    private Trace report(Source source, Path data, Path complaints) throws IOException {
        Process process = start(source, data, complaints);
        try (Source text = Source.of(source.path(), process.getInputStream())) {
            if (text.sampleLines().isEmpty()) {
                checkExit(source, process, complaints);
            }
            Trace trace = new FtraceFormat().read(text);
            checkExit(source, process, complaints);
            return trace;
        } finally {
            process.destroy();
        }
    }

    /** {@code -t} keeps the nanoseconds, and {@code -N} leaves out plugins, which reword events. */
    private Process start(Source source, Path data, Path complaints) {
        try {
            return new ProcessBuilder(tool, "report", "-t", "-N", "-i", data.toString())
                    .redirectError(complaints.toFile())
                    .start();
        } catch (IOException e) {
            throw source.refusal(
                    "this is a binary trace.dat, and trace-cmd, which reads those, is not installed",
                    "install it (`sudo apt install trace-cmd`), or run `trace-cmd report -t > trace.txt` where it is");
        }
    }

    private static void checkExit(Source source, Process process, Path complaints) throws IOException {
        try {
            if (process.waitFor() != 0) {
                throw failure(source, complaints);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while trace-cmd ran");
        }
    }

    private static BadInputException failure(Source source, Path complaints) throws IOException {
        try (var lines = Files.lines(complaints, StandardCharsets.ISO_8859_1)) {
            String reason = lines.filter(line -> !line.isBlank()).findFirst().orElse("it gave no reason");
            return source.refusal(
                    "trace-cmd could not read this trace.dat: " + reason.strip(),
                    "if the file is whole, it may need a newer trace-cmd");
        }
    }
}
