package dev.csfsim.bench.vary;

import dev.csfsim.base.Units;
import dev.csfsim.workloads.scenario.Arrival;
import dev.csfsim.workloads.scenario.ArrivalPhase;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.Scenario;
import dev.csfsim.workloads.scenario.TraceSource;
import java.util.ArrayList;
import java.util.List;

/**
 * When a client or a trace first submits, where the scenario leaves that open.
 *
 * @param index its place among the scenario's clients, or its traces
 * @param fromNanos the value as written, and the least that is tried
 * @param spanNanos how much later it may be
 */
record Timing(Kind kind, String key, int index, long fromNanos, long spanNanos) implements Unknown {
    /** Enough to change who comes first, and too little to undo a phase that the user chose. */
    static final long TIE_BREAK_NANOS = 10 * Units.MICROSECOND;

    private static final String RANDOM = "random";

    enum Kind {
        /** The phase of a periodic client with one process. */
        PHASE,
        /** The phases of several processes, which only the seed can draw one by one. */
        PHASES,
        CLIENT_START,
        /** A start that keeps the phase that the user chose: it moves by the whole span, which is whole periods, or hardly at all. */
        CLIENT_START_IN_PHASE,
        TRACE_START
    }

    @Override
    public String cause() {
        return PHASE;
    }

    @Override
    public String written() {
        return Units.formatTime(fromNanos);
    }

    @Override
    public String valueAt(double position) {
        return switch (kind) {
            case PHASES -> RANDOM;
            case CLIENT_START_IN_PHASE ->
                Units.formatTime(fromNanos + (position < 0.5 ? 0 : spanNanos) + part(position, TIE_BREAK_NANOS));
            case PHASE, CLIENT_START, TRACE_START -> Units.formatTime(fromNanos + part(position, spanNanos));
        };
    }

    /** Rounds to three or four digits, which make a command that can be read. */
    private static long part(double position, long wholeNanos) {
        long step = 1;
        while (step * 10_000 <= wholeNanos) {
            step *= 10;
        }
        return Math.min((long) (position * wholeNanos), wholeNanos - 1) / step * step;
    }

    @Override
    public Scenario applyTo(Scenario scenario, String value) {
        List<TraceSource> traces = new ArrayList<>(scenario.traces());
        List<ClientSpec> clients = new ArrayList<>(scenario.clients());
        switch (kind) {
            case PHASE -> clients.set(index, withPhase(clients.get(index), ArrivalPhase.of(Units.parseTime(value))));
            case PHASES -> clients.set(index, withPhase(clients.get(index), ArrivalPhase.RANDOM));
            case CLIENT_START, CLIENT_START_IN_PHASE ->
                clients.set(index, clients.get(index).withStart(Units.parseTime(value)));
            case TRACE_START -> traces.set(index, traces.get(index).withStart(Units.parseTime(value)));
        }
        return scenario.withChangedWork(traces, clients);
    }

    private static ClientSpec withPhase(ClientSpec client, ArrivalPhase phase) {
        return client.withArrival(((Arrival.Periodic) client.arrival()).withPhase(phase));
    }
}
