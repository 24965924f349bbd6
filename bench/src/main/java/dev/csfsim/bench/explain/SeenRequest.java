package dev.csfsim.bench.explain;

import dev.csfsim.firmware.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request, with those spans of its ledger that overlap the request to explain. */
final class SeenRequest {
    record Span(long fromNanos, long toNanos, Cause cause, int culprit) {}

    final long number;
    final List<Span> spans = new ArrayList<>();
    final List<SeenJob> jobs = new ArrayList<>();

    SeenRequest(long number) {
        this.number = number;
    }

    @Nullable
    Span spanAt(long nanos) {
        int index = Search.first(spans, span -> span.toNanos() > nanos);
        return index < spans.size() && spans.get(index).fromNanos() <= nanos ? spans.get(index) : null;
    }

    /** Returns the job whose turn it was. */
    @Nullable
    SeenJob jobAt(long nanos) {
        return jobs.stream().filter(job -> job.finishNanos > nanos).findFirst().orElse(null);
    }
}
