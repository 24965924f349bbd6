package dev.csfsim.report.timeline;

import dev.csfsim.firmware.Cause;
import dev.csfsim.workloads.run.Request;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/** Draws each process's requests, under names that tell the late and the lost from the others. */
final class RequestTracks {
    private static final Cause[] CAUSES = Cause.values();

    private static final class Backlog {
        final Lanes lanes = new Lanes();
        long inFlight;
        boolean counted;
    }

    private final TraceFile file;
    private final Window window;
    private final Marks marks;
    private final Counters counters;
    private final IntFunction<Track> trackOf;
    private final Map<Integer, Backlog> backlogs = new HashMap<>();

    /** The function gives a process's first track. */
    RequestTracks(TraceFile file, Window window, Marks marks, Counters counters, IntFunction<Track> trackOf) {
        this.file = file;
        this.window = window;
        this.marks = marks;
        this.counters = counters;
        this.trackOf = trackOf;
    }

    void due(Request request, long now) {
        count(request, now, 1);
    }

    /** A request is a slice while there are rows to spare. In a longer backlog it is a mark where it ended. */
    void ended(Request request, long now) {
        Backlog backlog = count(request, now, -1);
        long due = request.dueNanos();
        long end = request.endNanos();
        if (!window.shows(due, end)) {
            return;
        }
        Track track = trackOf.apply(request.process());
        long from = window.clip(due);
        long to = window.clip(end);
        if (to > from && backlog.lanes.place(from, to).isPresent()) {
            file.stackedSlice(track, name(request), from, to, arguments(request));
        } else if (to == end) {
            marks.add(end, track, name(request), arguments(request));
        }
    }

    /** The counter costs two events a request, so it starts only when a backlog outgrows the rows. */
    private Backlog count(Request request, long now, int change) {
        Backlog backlog = backlogs.computeIfAbsent(request.process(), id -> new Backlog());
        backlog.inFlight += change;
        backlog.counted |= backlog.inFlight > Lanes.MOST;
        if (backlog.counted) {
            counters.set(now, trackOf.apply(request.process()), "backlog", "requests", backlog.inFlight);
        }
        return backlog;
    }

    private static String name(Request request) {
        return switch (request.outcome()) {
            case FAILED -> "failed request";
            case UNFINISHED -> "unfinished request";
            case OK -> request.isLate() ? "late request" : "request";
        };
    }

    private TraceFile.Fields arguments(Request request) {
        long number = request.number();
        String outcome = request.outcome().name().toLowerCase(Locale.ROOT);
        long due = request.dueNanos();
        long end = request.endNanos();
        long deadline = request.deadlineNanos();
        boolean warmUp = !request.measured();
        long[] nanos = new long[CAUSES.length];
        for (Cause cause : CAUSES) {
            nanos[cause.ordinal()] = request.ledger().nanos(cause);
        }
        return json -> {
            json.writeNumberField("number", number);
            json.writeStringField("outcome", outcome);
            json.writeNumberField("latency_ns", end - due);
            if (deadline > 0) {
                json.writeNumberField("deadline_ns", deadline);
            }
            if (warmUp) {
                json.writeBooleanField("warmup", true);
            }
            for (Cause cause : CAUSES) {
                if (nanos[cause.ordinal()] > 0) {
                    json.writeNumberField(cause.key() + "_ns", nanos[cause.ordinal()]);
                }
            }
            window.noteCut(json, due, end);
        };
    }
}
