package dev.csfsim.traces.ftrace;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.BadValueException;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Notes;
import dev.csfsim.traces.input.Decimals;
import dev.csfsim.traces.input.Lines;
import dev.csfsim.traces.input.Source;
import dev.csfsim.traces.signals.GpuFences;
import dev.csfsim.traces.signals.Signals;
import dev.csfsim.traces.store.Storage;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One pass over the lines of ftrace text, which may be the kernel's own, atrace's or those of a systrace page. */
public final class TextCapture {
    /** Timelines' names hold spaces and brackets. */
    private static final Pattern TIMELINE = Pattern.compile("timeline=(.{0,200}?),? context=");

    /** A row of the `ps` listings at the top of a systrace page: a process with its name, or a thread. */
    private static final Pattern PROCESS_ROW =
            Pattern.compile("\\S+ +(\\d{1,9}) +\\d+ +\\d+ +\\d+ +\\S+ +\\S+ +[A-Z] +(\\S+).*");

    private static final Pattern THREAD_ROW = Pattern.compile("\\S+ +(\\d{1,9}) +(\\d{1,9}) +\\D.*");

    private static final String MARK_WRITE = "tracing_mark_write:";

    private final Signals signals;
    private final SchedulerEvents scheduler;
    private final EventLine line = new EventLine();
    private long events;
    private long garbled;
    private int firstGarbledLine;
    private boolean inProcessList;
    private boolean overran;
    private boolean cutOff;

    private TextCapture(Storage storage, boolean fromAndroid) {
        signals = new Signals(storage);
        scheduler = new SchedulerEvents(storage, fromAndroid);
    }

    /** Reads the text, which messages call by the container's name. */
    public static Trace read(Source source, String container, boolean fromAndroid, BooleanSupplier wasCutOff)
            throws IOException {
        try (var storage = new Storage()) {
            var capture = new TextCapture(storage, fromAndroid);
            capture.scan(source);
            String lack = capture.scheduler.hasRun()
                    ? "no job has all of a submit, a run and a done event"
                    : "none of its " + capture.events + " events is a readable one that tells of a job being run";
            return capture.signals
                    .toTrace(container, capture.scheduler, trace -> capture.addNotes(trace, wasCutOff.getAsBoolean()))
                    .orElseThrow(() -> capture.signals.refusal(source, container, lack));
        }
    }

    private void scan(Source source) throws IOException {
        var lines = new Lines(source);
        while (lines.nextWithPlainSpaces()) {
            if (!line.parse(lines.bytes(), lines.start(), lines.end())) {
                String text = lines.text();
                takeOther(text.strip());
                cutOff = !lines.isTerminated() && !text.isBlank() && !text.endsWith(">");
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

    private void takeOther(String text) {
        overran |= text.contains("[LOST ") || text.contains("EVENTS DROPPED");
        inProcessList = text.startsWith("USER ") || (inProcessList && !text.contains("</script>"));
        if (!inProcessList || text.length() > 1000) {
            return;
        }
        Matcher process = PROCESS_ROW.matcher(text);
        Matcher thread = THREAD_ROW.matcher(text);
        if (process.matches()) {
            signals.processes.addCommand(Long.parseLong(process.group(1)), process.group(2));
        } else if (thread.matches()) {
            signals.processes.addThread(Long.parseLong(thread.group(2)), Long.parseLong(thread.group(1)));
        }
    }

    private void take() {
        if (line.isNamed("TRACING_MARK_WRITE") || line.isNamed("PRINT")) {
            signals.markers.add(nanos(), thread(), marker(line.text()));
        } else if (line.isNamed("MALI_JOB_SLOTS_EVENT")) {
            Fields fields = line.fields();
            thread();
            signals.slots.add(
                    nanos(),
                    fields.number(fields.text("event").isEmpty() ? "event_id" : "event"),
                    fields.number("tgid"));
        } else if (line.isNamed("DMA_FENCE_INIT") || line.isNamed("FENCE_INIT")) {
            fence().ifPresent(fence -> signals.fences.made(nanos(), thread(), fence));
        } else if (line.isNamed("GPU_FREQUENCY")) {
            signals.gpu.addFrequency(
                    line.fields().number("gpu_id"), line.fields().number("state"));
        } else if (line.isNamed("GPU_WORK_PERIOD")) {
            signals.gpu.addWorkPeriod(line.fields().number("total_active_duration_ns"));
        } else {
            takeSchedulerEvent();
        }
    }

    /** trace-cmd calls the event `print`, and puts the usual name in its text. */
    private static String marker(String text) {
        return text.startsWith(MARK_WRITE) ? text.substring(MARK_WRITE.length()).strip() : text;
    }

    private void takeSchedulerEvent() {
        Event event = line.event();
        if (event == Event.DMA_FENCE_SIGNALED || event == Event.FENCE_SIGNALED) {
            fence().ifPresent(fence -> signals.fences.signalled(nanos(), fence));
        }
        if (event != null) {
            scheduler.add(nanos(), event, line.fields(), line::task);
        }
    }

    private Optional<GpuFences.Fence> fence() {
        Fields fields = line.fields();
        if (fields.text("driver").isEmpty()) {
            return Optional.empty();
        }
        Matcher timeline = TIMELINE.matcher(line.text());
        return Optional.of(new GpuFences.Fence(
                fields.text("driver"),
                timeline.find() ? timeline.group(1) : "",
                fields.number("context"),
                fields.number("seqno")));
    }

    /** Returns the line's thread, and notes its name and its process. */
    private long thread() {
        EventLine.Task task = line.task();
        long thread = Long.parseLong(task.thread());
        signals.processes.addThreadName(thread, task.name());
        if (!task.process().isEmpty()) {
            signals.processes.addThread(thread, Long.parseLong(task.process()));
        }
        return thread;
    }

    private long nanos() {
        long nanos = line.nanos();
        if (nanos == Decimals.NONE) {
            throw new BadValueException(
                    "this timestamp is not in seconds",
                    "record with the trace clock `local`, `global`, `mono` or `boot`");
        }
        return nanos;
    }

    private void addNotes(TraceBuilder trace, boolean streamCutOff) {
        Notes.dropped(trace, garbled, "event", "a field is missing or garbled, first on line " + firstGarbledLine);
        if (overran) {
            trace.note(
                    "The kernel lost events while it recorded; a larger buffer (`trace-cmd record -b`) avoids that.");
        }
        Notes.cutOff(trace, cutOff || streamCutOff);
    }
}
