package dev.csfsim.traces.ftrace;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.BadValueException;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.capture.TraceFormat;
import dev.csfsim.traces.ftrace.Event.Family;
import dev.csfsim.traces.input.Decimals;
import dev.csfsim.traces.input.Lines;
import dev.csfsim.traces.input.Source;
import dev.csfsim.traces.store.Storage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The text of {@code trace-cmd report} or of tracefs, with gpu_scheduler, amdgpu or i915 events. */
public final class FtraceFormat implements TraceFormat {
    private static final String HOW_TO_RECORD = "record with `trace-cmd record -e gpu_scheduler`; Intel's i915 needs "
            + "`-e 'i915:i915_request_*'` and a kernel with CONFIG_DRM_I915_LOW_LEVEL_TRACEPOINTS";

    public FtraceFormat() {}

    @Override
    public boolean recognises(Source source) {
        if (source.looksBinary()) {
            return false;
        }
        var line = new EventLine();
        for (String text : source.sampleLines()) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            if (text.startsWith("# tracer: ") || text.matches("cpus=\\d+")) {
                return true;
            }
            if (line.parse(bytes, 0, bytes.length) && !text.strip().startsWith("#") && line.hasTask()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Trace read(Source source) throws IOException {
        try (var storage = new Storage()) {
            var scan = new Scan(storage);
            scan.read(source);
            EventLog log = scan.logs.stream()
                    .filter(EventLog::hasRun)
                    .findFirst()
                    .orElseThrow(() -> source.refusal(
                            "this ftrace capture has no GPU times: none of its " + scan.events
                                    + " events is a readable one that tells of a job being run",
                            HOW_TO_RECORD));
            try (var trace = new TraceBuilder("ftrace capture (" + log.family().label() + ")")) {
                new JobExport(log, storage, trace).run();
                if (trace.jobs() == 0) {
                    throw source.refusal(
                            "this ftrace capture has no GPU times: no job has all of a submit, a run and a done event",
                            HOW_TO_RECORD);
                }
                scan.addNotes(trace, source);
                trace.startAtZero();
                return trace.build();
            }
        }
    }

    /** One pass over the lines. */
    private static final class Scan {
        private final List<EventLog> logs;
        private final EventLine line = new EventLine();
        private long events;
        private long garbled;
        private int firstGarbledLine;
        private boolean overran;
        private boolean cutOff;

        Scan(Storage storage) {
            logs = Arrays.stream(Family.values())
                    .map(family -> new EventLog(family, storage))
                    .toList();
        }

        void read(Source source) throws IOException {
            var lines = new Lines(source);
            while (lines.next()) {
                if (!line.parse(lines.bytes(), lines.start(), lines.end())) {
                    String text = lines.text();
                    overran |= text.contains("LOST ") || text.contains("EVENTS DROPPED");
                    cutOff = !lines.isTerminated() && !text.isBlank();
                    continue;
                }
                events++;
                try {
                    take();
                } catch (NumberFormatException e) {
                    cutOff = !lines.isTerminated();
                    if (!cutOff && garbled++ == 0) {
                        firstGarbledLine = lines.number();
                    }
                } catch (BadValueException e) {
                    throw BadInputException.of(lines.place(lines.start(), lines.end()), e.problem(), e.help());
                }
            }
        }

        private void take() {
            Event event = line.event();
            if (event == null) {
                return;
            }
            long nanos = line.nanos();
            if (nanos == Decimals.NONE) {
                throw new BadValueException(
                        "this timestamp is not in seconds",
                        "record with the trace clock `local`, `global`, `mono` or `boot`");
            }
            Fields fields = line.fields();
            // Some kernels between the two layouts kept the old names but already printed context and seqno.
            boolean draft = event.family() == Family.OLD_DRM_SCHED && fields.hasFencePair();
            logs.get((draft ? Family.DRM_SCHED : event.family()).ordinal()).add(nanos, event.step(), fields, line);
        }

        void addNotes(TraceBuilder trace, Source source) {
            Notes.dropped(trace, garbled, "event", "a field is missing or garbled, first on line " + firstGarbledLine);
            if (overran) {
                trace.note(
                        "The kernel lost events while it recorded; a larger buffer (`trace-cmd record -b`) avoids that.");
            }
            Notes.cutOff(trace, cutOff || source.wasCutOff());
        }
    }
}
