package dev.csfsim.report.timeline;

import dev.csfsim.firmware.Cause;
import dev.csfsim.report.timeline.EventWriter.Section;
import dev.csfsim.report.timeline.EventWriter.Track;
import dev.csfsim.workloads.run.JobRecord;
import dev.csfsim.workloads.run.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws each process's requests, the jobs of its queues, and arrows from a job to those that waited for it. */
final class ClientTracks {
    private static final int FIRST_SECTION_ID = 100;
    private static final Cause[] CAUSES = Cause.values();

    private record QueueName(int process, String group, int queue) {}

    /** Where arrows leave a job, known once the job has been drawn. */
    private static final class Anchor {
        private @Nullable Track track;
        private long nanos;
    }

    private final Canvas canvas;
    private final Map<Integer, Track> mainTracks = new HashMap<>();
    private final Map<QueueName, Lanes> queues = new HashMap<>();
    private final Map<Long, Anchor> anchors = new HashMap<>();
    private final Map<Long, List<Anchor>> awaitedBy = new HashMap<>();
    private long arrows;

    ClientTracks(Canvas canvas) {
        this.canvas = canvas;
    }

    Track mainTrack(int process, String name) {
        return mainTracks.computeIfAbsent(
                process, id -> canvas.newTrack(new Section(FIRST_SECTION_ID + id, name), "requests"));
    }

    /** Requests overlap freely, so they are asynchronous events, which the viewer stacks by itself. */
    void draw(Request request, String processName) {
        if (!canvas.shows(request.dueNanos(), request.endNanos())) {
            return;
        }
        Track track = mainTrack(request.process(), processName);
        EventWriter out = canvas.out();
        out.begin('b', track, "request", canvas.clip(request.dueNanos()))
                .field("cat", "request")
                .localId(request.serial())
                .arguments()
                .field("number", request.number())
                .field("outcome", request.outcome().name().toLowerCase(Locale.ROOT));
        for (Cause cause : CAUSES) {
            if (request.ledger().nanos(cause) > 0) {
                out.field(cause.key() + "_ns", request.ledger().nanos(cause));
            }
        }
        out.end();
        out.begin('e', track, "request", canvas.clip(request.endNanos()))
                .field("cat", "request")
                .localId(request.serial())
                .end();
    }

    void submitted(JobRecord job) {
        anchors.put(job.serial(), new Anchor());
        for (long serial : job.awaited()) {
            Anchor anchor = anchors.get(serial);
            if (anchor != null) {
                awaitedBy
                        .computeIfAbsent(job.serial(), key -> new ArrayList<>())
                        .add(anchor);
            }
        }
    }

    /** A job lasts from its start on the GPU to its fence. One that never started is a mark where it ended. */
    void ended(JobRecord job, long now) {
        Anchor anchor = anchors.remove(job.serial());
        List<Anchor> awaited = awaitedBy.remove(job.serial());
        long start = job.startNanos() == JobRecord.NEVER ? now : job.startNanos();
        if (!canvas.shows(start, now)) {
            return;
        }
        long from = canvas.clip(start);
        long to = canvas.clip(now);
        Track track = lanesOf(job).place(from, to);
        canvas.out()
                .begin('X', track, job.engine().key(), from)
                .time("dur", to - from)
                .arguments()
                .field("id", job.id())
                .field("submit_ns", job.submitNanos())
                .field("status", job.status())
                .end();
        if (anchor != null) {
            anchor.track = track;
            anchor.nanos = Math.max(from, to - 1);
        }
        if (awaited != null) {
            awaited.forEach(source -> arrow(source, track, from));
        }
    }

    private Lanes lanesOf(JobRecord job) {
        int process = job.group().process();
        return queues.computeIfAbsent(
                new QueueName(process, job.group().name(), job.queue()),
                name -> canvas.newLanes(
                        mainTrack(process, job.clientName()).section(), name.group() + " queue " + name.queue()));
    }

    private void arrow(Anchor source, Track target, long nanos) {
        if (source.track != null && source.nanos <= nanos) {
            arrows++;
            canvas.out()
                    .begin('s', source.track, "after", source.nanos)
                    .field("cat", "dependency")
                    .field("id", arrows)
                    .end();
            canvas.out()
                    .begin('f', target, "after", nanos)
                    .field("cat", "dependency")
                    .field("id", arrows)
                    .field("bp", "e")
                    .end();
        }
    }
}
