package dev.csfsim.bench.measure;

import dev.csfsim.base.Units;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.device.Device;
import dev.csfsim.firmware.Cause;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Ledger;
import dev.csfsim.scheduler.spec.DriverSpec;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a request ran into the job timeout, and what would cure that. */
public final class Timeouts implements RunObserver {
    private static final int MOST_CLIENTS = 4;

    private final DriverSpec driver;
    private final Map<Integer, String> byClient = new TreeMap<>();
    private @Nullable Roster roster;
    private @Nullable Device device;
    private long carriedBefore;

    /** Prepares for a run under this driver. */
    public Timeouts(DriverSpec driver) {
        this.driver = driver;
    }

    @Override
    public void started(Roster cast, Device running) {
        roster = cast;
        device = running;
    }

    @Override
    public void requestEnded(Request request) {
        if (request.timedOutWorkNanos() != 0
                && byClient.size() < MOST_CLIENTS
                && !byClient.containsKey(request.client())) {
            why(request).ifPresent(sentence -> byClient.put(request.client(), sentence));
        }
    }

    /** A sentence for each of the first few clients that had a job time out. */
    List<String> advice() {
        return List.copyOf(byClient.values());
    }

    /** Explains a request that has just ended, if the job timeout ended it. Call it for requests in the order that they end. */
    public Optional<String> why(Request request) {
        long work = request.timedOutWorkNanos();
        Device gpu = Objects.requireNonNull(device);
        // A failed wake-up ends a job with the same error as the timeout does.
        if (work == 0
                || work == Units.NEVER
                || gpu.failedToWake()
                || gpu.board().counter(Counter.TIMEOUTS) == 0) {
            return Optional.empty();
        }
        String job = "A job of "
                + Wording.name(Objects.requireNonNull(roster)
                        .clients()
                        .get(request.client())
                        .name());
        String limit = "driver.job_timeout (" + Units.formatTime(driver.jobTimeoutNanos()) + ")";
        if (work >= driver.jobTimeoutNanos()) {
            return Optional.of(job + " needs " + Figures.time((double) work) + " alone, which exceeds " + limit
                    + ". Split it into shorter jobs, or raise the timeout.");
        }
        long carried = gpu.board().counter(Counter.TIMEOUTS_CARRIED_OVER);
        if (carried > carriedBefore) {
            carriedBefore = carried;
            return Optional.of(
                    job + " timed out early, because jobs that had already finished had used part of " + limit
                            + ": the driver carried their timeout over. On a real machine this is a race, whose odds were not measured.");
        }
        if (request.latencyNanos() < driver.jobTimeoutNanos()) {
            return Optional.empty();
        }
        return Optional.of(job + " needs " + Figures.time((double) work) + " alone, but ran past " + limit
                + delay(request.ledger()) + cure(work));
    }

    /** Shorter jobs help only one that got a good part of the GPU. */
    private String cure(long work) {
        return work * 10 >= driver.jobTimeoutNanos()
                ? ". Shorter jobs or a longer timeout would cure that."
                : ". It needs a share of the GPU, which a higher priority or another policy would give it.";
    }

    private String delay(Ledger ledger) {
        Cause worst = Stream.of(Cause.values())
                .filter(cause -> cause != Cause.RUNNING)
                .max(Comparator.comparingLong(ledger::nanos))
                .orElseThrow();
        String culprit = IntStream.range(0, ledger.culpritCount())
                .boxed()
                .max(Comparator.comparingLong(ledger::culpritNanos))
                .map(index -> ", mostly because of "
                        + Wording.name(Objects.requireNonNull(roster).processName(ledger.culprit(index))))
                .orElse("");
        return ": it spent " + Figures.time((double) ledger.nanos(worst)) + " " + worst.description() + culprit;
    }
}
