package dev.csfsim.bench.vary;

import dev.csfsim.base.Units;
import dev.csfsim.workloads.run.Simulation;
import dev.csfsim.workloads.scenario.Arrival;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.Scenario;
import dev.csfsim.workloads.scenario.TraceSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the phases and start times that a scenario leaves open. The two are not the same: a client creates its group
 * when it starts, and a policy may rank groups by that order for the rest of the run.
 */
final class Timings {
    /** A shift takes at most this part of a client's time, so that it changes the order of work and not its amount. */
    private static final int SHIFTS_IN_A_LIFE = 20;

    /** About a frame, which is what most captures repeat. */
    private static final long TRACE_SHIFT_NANOS = 16 * Units.MILLISECOND;

    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-]+");

    private final Scenario scenario;
    private final long endNanos;
    private final Map<Long, Integer> starts = new HashMap<>();
    private final Map<Long, Integer> firstSubmits = new HashMap<>();

    /** For each start time, the longest shift that a client needs. All who start then get it, so that any may be last. */
    private final Map<Long, Long> shifts = new HashMap<>();

    private Timings(Scenario scenario) {
        this.scenario = scenario;
        this.endNanos = Simulation.arrivalsEndNanos(scenario);
        scenario.traces().forEach(trace -> firstSubmits.merge(trace.startNanos(), 1, Integer::sum));
        for (ClientSpec client : scenario.clients()) {
            starts.merge(client.startNanos(), 1, Integer::sum);
            shifts.merge(client.startNanos(), Math.min(shiftNanos(client), longestShiftNanos(client)), Math::max);
            if (!(client.arrival() instanceof Arrival.After)) {
                firstSubmits.merge(firstSubmit(client), 1, Integer::sum);
            }
        }
    }

    /** Returns them in the scenario's order. A process or a trace that is alone has nothing to be out of step with. */
    static List<Timing> of(Scenario scenario) {
        int sources = scenario.traces().size()
                + scenario.clients().stream().mapToInt(ClientSpec::sources).sum();
        if (sources < 2) {
            return List.of();
        }
        Timings timings = new Timings(scenario);
        List<Timing> open = new ArrayList<>();
        for (int i = 0; i < scenario.traces().size(); i++) {
            timings.startOfTrace(i).ifPresent(open::add);
        }
        for (int i = 0; i < scenario.clients().size(); i++) {
            timings.startOfClient(i).ifPresent(open::add);
            timings.phase(i).ifPresent(open::add);
        }
        return open.stream().filter(timing -> timing.spanNanos() > 1).toList();
    }

    /** The first trace stays put, and the rest of the scenario moves against it. */
    private Optional<Timing> startOfTrace(int index) {
        TraceSource trace = scenario.traces().get(index);
        if (index == 0 || !isShared(firstSubmits, trace.startNanos())) {
            return Optional.empty();
        }
        long span = Math.min(TRACE_SHIFT_NANOS, (endNanos - trace.startNanos()) / SHIFTS_IN_A_LIFE);
        return Optional.of(
                new Timing(Timing.Kind.TRACE_START, "trace." + index + ".start", index, trace.startNanos(), span));
    }

    private Optional<Timing> startOfClient(int index) {
        ClientSpec client = scenario.clients().get(index);
        long start = client.startNanos();
        boolean tied = isShared(starts, start);
        long span = Math.min(tied ? shifts.getOrDefault(start, 0L) : shiftNanos(client), longestShiftNanos(client));
        Timing.Kind kind = Timing.Kind.CLIENT_START;
        boolean open = tied;
        if (client.arrival() instanceof Arrival.InFlight) {
            // A closed loop has no phase but its start.
            open |= start == 0 || isShared(firstSubmits, start);
        } else if (client.arrival() instanceof Arrival.Periodic periodic
                && periodic.phase().isChosen()
                && !periodic.phase().isRandom()) {
            open |= isShared(firstSubmits, firstSubmit(client));
            long periods = Math.round(Math.ceil(span / periodic.periodNanos()) * periodic.periodNanos());
            if (span > Timing.TIE_BREAK_NANOS && periods <= longestShiftNanos(client)) {
                kind = Timing.Kind.CLIENT_START_IN_PHASE;
                span = periods;
            } else {
                span = Math.min(span, Timing.TIE_BREAK_NANOS);
            }
        }
        return open ? Optional.of(new Timing(kind, key(index, "start"), index, start, span)) : Optional.empty();
    }

    private Optional<Timing> phase(int index) {
        ClientSpec client = scenario.clients().get(index);
        if (!(client.arrival() instanceof Arrival.Periodic periodic) || !client.hasUnchosenPhase()) {
            return Optional.empty();
        }
        // With a period as long as its life, a client makes one burst, which a late phase would push out of the run.
        boolean repeats = periodic.periodNanos() * 2 <= lifeNanos(client);
        Timing.Kind kind = client.sources() > 1 && repeats ? Timing.Kind.PHASES : Timing.Kind.PHASE;
        long span = repeats ? (long) periodic.periodNanos() : Math.min(longestShiftNanos(client), workNanos(client));
        return Optional.of(new Timing(kind, key(index, "arrival.phase"), index, 0, span));
    }

    private String key(int index, String field) {
        String name = scenario.clients().get(index).name();
        return "clients." + (PLAIN_NAME.matcher(name).matches() ? name : index) + "." + field;
    }

    private long lifeNanos(ClientSpec client) {
        return Math.min(endNanos, Math.min(client.stopNanos(), client.exitNanos())) - client.startNanos();
    }

    private long longestShiftNanos(ClientSpec client) {
        return lifeNanos(client) / SHIFTS_IN_A_LIFE;
    }

    /** How far a client's start must move to take it through every place among the others. */
    private static long shiftNanos(ClientSpec client) {
        return client.arrival() instanceof Arrival.InFlight loop
                ? workNanos(client) + (long) loop.pause().mean()
                : Timing.TIE_BREAK_NANOS;
    }

    private static boolean isShared(Map<Long, Integer> counts, long nanos) {
        return counts.getOrDefault(nanos, 0) > 1;
    }

    private static long firstSubmit(ClientSpec client) {
        return client.startNanos()
                + (client.arrival() instanceof Arrival.Periodic periodic
                        ? periodic.phase().nanos()
                        : 0);
    }

    /** The GPU work of one request. */
    private static long workNanos(ClientSpec client) {
        return Math.max(Timing.TIE_BREAK_NANOS, (long) client.meanWorkNanos());
    }
}
