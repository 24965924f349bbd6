package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.History;
import dev.csfsim.device.Device;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/** Watches a replay for who held the slots and engines around one request, and then cancels it. */
public final class CloseupRecorder implements RunObserver, Tracer {
    private static final int MAX_SPANS = 4000;
    private static final long LEAST_MARGIN_NANOS = 1_000_000;

    private final ClientResult client;
    private final long dueNanos;
    private final long fromNanos;
    private final Map<Integer, Lane> slots = new TreeMap<>();
    private final Map<Engine, List<Lane>> engines = new EnumMap<>(Engine.class);
    private IntFunction<String> names = Integer::toString;
    private long toNanos;
    private int spans;
    private boolean truncated;

    /** Follows the slowest request of {@code client}, which was due at {@code dueNanos}. */
    public CloseupRecorder(ClientResult client, long dueNanos, long runEndNanos) {
        this.client = client;
        this.dueNanos = dueNanos;
        long margin = Math.max(LEAST_MARGIN_NANOS, client.latencyNs().max() / 4);
        this.fromNanos = Math.max(0, dueNanos - margin);
        this.toNanos = Math.min(runEndNanos, dueNanos + client.latencyNs().max() + margin);
    }

    @Override
    public void started(Roster roster, Device device) {
        names = process -> process < 0
                ? ""
                : roster.clients().get(roster.clientOf(process)).name();
    }

    @Override
    public void slotTaken(long now, int slot, int group, int process) {
        Lane lane = slots.computeIfAbsent(slot, unused -> new Lane());
        close(lane, now);
        lane.open(now, process, group);
    }

    @Override
    public void slotFreed(long now, int slot) {
        close(slots.computeIfAbsent(slot, unused -> new Lane()), now);
    }

    @Override
    public void engineStarted(long now, Engine engine, int group, int queue, int process) {
        List<Lane> lanes = engines.computeIfAbsent(engine, unused -> new ArrayList<>());
        if (lanes.stream().allMatch(lane -> lane.holder != Lane.FREE)) {
            lanes.add(new Lane());
        }
        lanes.stream()
                .filter(lane -> lane.holder == Lane.FREE)
                .findFirst()
                .orElseThrow()
                .open(now, process, stream(group, queue));
    }

    @Override
    public void engineStopped(long now, Engine engine, int group, int queue, int process) {
        for (Lane lane : engines.getOrDefault(engine, List.of())) {
            if (lane.holder == stream(group, queue)) {
                close(lane, now);
            }
        }
        if (now > toNanos) {
            throw new CancellationException("the window has passed");
        }
    }

    /** Returns what was seen. An engine that served several streams at once has several tracks. */
    public History.Closeup closeup() {
        List<History.Track> tracks = new ArrayList<>();
        slots.forEach((slot, lane) -> addTrack(tracks, "slot " + slot, lane));
        engines.forEach((engine, lanes) -> {
            for (int i = 0; i < lanes.size(); i++) {
                addTrack(tracks, engine.name().toLowerCase(Locale.ROOT) + (i == 0 ? "" : " " + (i + 1)), lanes.get(i));
            }
        });
        return new History.Closeup(
                client.name(),
                client.slowestRequest(),
                dueNanos,
                dueNanos + client.latencyNs().max(),
                fromNanos,
                toNanos,
                List.copyOf(tracks),
                truncated);
    }

    private void addTrack(List<History.Track> tracks, String name, Lane lane) {
        close(lane, toNanos);
        if (!lane.spans.isEmpty()) {
            tracks.add(new History.Track(name, List.copyOf(lane.spans)));
        }
    }

    private void close(Lane lane, long now) {
        long start = Math.max(lane.since, fromNanos);
        long end = Math.min(now, toNanos);
        if (lane.holder != Lane.FREE && start < end) {
            lane.spans.add(new History.Span(names.apply(lane.process), start, end));
            spans++;
            if (spans >= MAX_SPANS && now < toNanos) {
                toNanos = now;
                truncated = true;
            }
        }
        lane.holder = Lane.FREE;
    }

    private static long stream(int group, int queue) {
        return ((long) group << Integer.SIZE) | queue;
    }

    private static final class Lane {
        static final long FREE = -1;

        final List<History.Span> spans = new ArrayList<>();
        long holder = FREE;
        long since;
        int process;

        void open(long now, int newProcess, long newHolder) {
            since = now;
            process = newProcess;
            holder = newHolder;
        }
    }
}
