package dev.csfsim.traces.android;

import dev.csfsim.traces.Trace;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.capture.TraceFormat;
import dev.csfsim.traces.input.Lines;
import dev.csfsim.traces.input.Source;
import dev.csfsim.traces.signals.Signals;
import dev.csfsim.traces.store.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The output of {@code dumpsys gfxinfo PACKAGE framestats}. Its columns differ between releases, so they are found by name. */
public final class FramestatsFormat implements TraceFormat {
    private static final String SEPARATOR = "---PROFILEDATA---";
    private static final Pattern PROCESS = Pattern.compile("\\*\\* Graphics info for pid (\\d{1,9})(?: \\[(.*)\\])?.*");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}");

    public FramestatsFormat() {}

    @Override
    public boolean recognises(Source source) {
        return source.sampleLines().stream()
                .map(String::strip)
                .anyMatch(
                        line -> line.equals(SEPARATOR) || PROCESS.matcher(line).matches());
    }

    @Override
    public Trace read(Source source) throws IOException {
        try (var storage = new Storage()) {
            var signals = new Signals(storage);
            var lines = new Lines(source);
            List<String> header = List.of();
            long process = 0;
            boolean cutOff = false;
            while (lines.nextWithPlainSpaces()) {
                String line = lines.text().strip();
                Matcher named = PROCESS.matcher(line);
                if (named.matches()) {
                    process = Long.parseLong(named.group(1));
                    signals.processes.addCommand(process, Objects.requireNonNullElse(named.group(2), ""));
                } else if (line.startsWith("Flags,") || line.equals(SEPARATOR)) {
                    header = line.equals(SEPARATOR) ? List.of() : cells(line);
                } else if (!header.isEmpty() && !line.isEmpty()) {
                    List<String> row = cells(line);
                    cutOff = !lines.isTerminated() && !line.endsWith(",");
                    if (row.size() >= header.size() && !cutOff) {
                        addRow(signals, process, header, row);
                    }
                }
            }
            boolean incomplete = cutOff || source.wasCutOff();
            return signals.toTrace(
                            "framestats dump",
                            (container, processes, notes) -> Optional.empty(),
                            trace -> Notes.cutOff(trace, incomplete))
                    .orElseThrow(
                            () -> source.refusal(
                                    "this gfxinfo dump has no GPU times: no row has a usable GpuCompleted",
                                    "run `adb shell dumpsys gfxinfo PACKAGE framestats` right after the action; for a game or an older phone, record the `gfx` category with Perfetto"));
        }
    }

    private static void addRow(Signals signals, long process, List<String> header, List<String> row) {
        long submitted = cell(header, row, "CommandSubmissionCompleted");
        signals.frames.add(
                process,
                cell(header, row, "Flags"),
                submitted > 0 ? submitted : cell(header, row, "SwapBuffers"),
                cell(header, row, "GpuCompleted"));
    }

    /** A column that is missing, or holds no time that a clock could show, reads as 0. */
    private static long cell(List<String> header, List<String> row, String column) {
        int index = header.indexOf(column);
        return index >= 0 && NUMBER.matcher(row.get(index)).matches() ? Long.parseLong(row.get(index)) : 0;
    }

    private static List<String> cells(String line) {
        return Stream.of(line.split(",", -1))
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
