package dev.csfsim.traces.igt;

import dev.csfsim.base.Place;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.capture.TraceFormat;
import dev.csfsim.traces.input.Lines;
import dev.csfsim.traces.input.Source;
import dev.csfsim.traces.wsim.WsimProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A workload for IGT's gem_wsim: a step on each line or between commas, with dots between its fields. */
public final class WsimFormat implements TraceFormat {
    private static final int MAX_STEPS = 100_000;
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern BATCH = Pattern.compile("\\d+ *\\. *[A-Za-z][\\w-]* *\\.[^.]+\\..*");
    private static final Pattern COMMAND = Pattern.compile("[A-Za-z](\\..*)?");

    public WsimFormat() {}

    @Override
    public boolean recognises(Source source) {
        var steps = new ArrayList<StepText>();
        source.sampleLines().stream().limit(2000).forEach(line -> split(source, 0, line, steps));
        long batches = steps.stream()
                .filter(step -> BATCH.matcher(step.text()).matches())
                .count();
        long commands = steps.stream()
                .filter(step -> COMMAND.matcher(step.text()).matches())
                .count();
        return (batches > 0 || commands > 2) && 2 * (batches + commands) >= steps.size();
    }

    @Override
    public Trace read(Source source) throws IOException {
        var steps = new ArrayList<StepText>();
        var lines = new Lines(source);
        boolean terminated = true;
        long bytes = 0;
        while (lines.nextWithPlainSpaces()) {
            int before = steps.size();
            split(source, lines.number(), lines.text(), steps);
            terminated = lines.isTerminated() || steps.size() == before;
            bytes += steps.size() == before ? 0 : lines.end() - lines.start();
            if (steps.size() > MAX_STEPS || bytes > MAX_BYTES) {
                throw source.refusal(
                        "this program is past the limit of " + MAX_STEPS + " steps or 16 MiB", "cut it into parts");
            }
        }
        try (var trace = new TraceBuilder("gem_wsim program")) {
            if (!terminated
                    && steps.size() > 1
                    && (source.wasCutOff() || steps.get(steps.size() - 1).looksCutOff())) {
                steps.remove(steps.size() - 1);
                Notes.cutOff(trace, true);
            }
            WsimProgram program = new WsimParser(steps, trace).parse(clientName(source));
            new DryRun(program, steps).addJobsTo(trace);
            trace.program(program);
            trace.note("The counts are for one pass on an idle GPU; a simulation runs the program again and again.");
            return trace.build();
        }
    }

    private static void split(Source source, int number, String line, List<StepText> steps) {
        int comment = line.indexOf('#');
        int column = 1;
        for (String part : (comment < 0 ? line : line.substring(0, comment)).split(",", -1)) {
            String text = part.strip();
            if (!text.isEmpty()) {
                steps.add(new StepText(
                        text, new Place(source.name(), number, column + part.indexOf(text), text.length(), line)));
            }
            column += part.length() + 1;
        }
    }

    private static String clientName(Source source) {
        String name = String.valueOf(source.path().getFileName()).replaceFirst("\\..*", "");
        return name.isEmpty() || !Files.isRegularFile(source.path()) ? "wsim" : name;
    }
}
