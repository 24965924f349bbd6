package dev.csfsim.report.timeline;

import dev.csfsim.base.WholeFile;
import dev.csfsim.device.Device;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.report.timeline.EventWriter.Section;
import dev.csfsim.report.timeline.EventWriter.Track;
import dev.csfsim.workloads.run.JobRecord;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Streams one run to a file that Perfetto opens. Give it to the run as both tracer and observer, then {@link
 * #commit}; closed without that, it leaves no file.
 */
public final class Timeline implements Tracer, RunObserver, AutoCloseable {
    /** As a window's end: as far as fits in a file that opens quickly. */
    public static final long OPEN_END = Long.MAX_VALUE;

    /** Some 30 MB. */
    private static final long MOST_EVENTS = 250_000;

    private record Stream(Engine engine, int group, int queue) {}

    private final WholeFile file;
    private final Canvas canvas;
    private final Track ticks;
    private final Track marks;
    private final Counters counters;
    private final Occupancy<Integer> slots;
    private final Occupancy<Stream> engines;
    private final Occupancy<Integer> addressSpaces;
    private final ClientTracks clients;
    private List<String> processNames = List.of();
    private LongSupplier clock = () -> 0;

    Timeline(Path path, long fromNanos, long toNanos, long mostEvents) {
        file = WholeFile.open(path);
        canvas = new Canvas(new EventWriter(file.writer()), fromNanos, toNanos, mostEvents);
        var driver = new Section(1, "Driver");
        ticks = canvas.newTrack(driver, "ticks");
        marks = canvas.newTrack(driver, "faults and resets");
        counters = new Counters(canvas);
        slots = new Occupancy<>(canvas, new Section(2, "Slots"));
        engines = new Occupancy<>(canvas, new Section(3, "Engines"));
        addressSpaces = new Occupancy<>(canvas, new Section(4, "Address spaces"));
        clients = new ClientTracks(canvas);
    }

    /** Starts a timeline of a window of virtual time, whose end may be {@link #OPEN_END}. */
    public static Timeline open(Path path, long fromNanos, long toNanos) {
        return new Timeline(path, fromNanos, toNanos, MOST_EVENTS);
    }

    /** Ends what was still held when the run ended, and puts the file in place. */
    public void commit() {
        long end = clock.getAsLong();
        slots.freeAll(end);
        engines.freeAll(end);
        addressSpaces.freeAll(end);
        counters.writeFirstValues();
        canvas.out().finish(notes());
        file.commit();
    }

    /** Says what the timeline leaves out, if anything, once the run is over. */
    public List<String> notes() {
        return canvas.notes(clock.getAsLong());
    }

    @Override
    public void close() {
        file.close();
    }

    @Override
    public void started(Roster roster, Device device) {
        processNames = IntStream.range(0, roster.processes())
                .mapToObj(roster::processName)
                .toList();
        clock = device.board().loop()::now;
    }

    @Override
    public boolean wantsJobs() {
        return true;
    }

    @Override
    public void requestEnded(Request request) {
        clients.draw(request, nameOf(request.process()));
    }

    @Override
    public void jobSubmitted(JobRecord job) {
        clients.submitted(job);
    }

    @Override
    public void jobEnded(JobRecord job) {
        clients.ended(job, clock.getAsLong());
    }

    @Override
    public void slotTaken(long now, int slot, int group, int client) {
        slots.take(now, slot, "slot " + slot, nameOf(client));
    }

    @Override
    public void slotFreed(long now, int slot) {
        slots.free(now, slot);
    }

    @Override
    public void engineStarted(long now, Engine engine, int group, int queue, int client) {
        engines.take(now, new Stream(engine, group, queue), engine.key(), nameOf(client));
    }

    @Override
    public void engineStopped(long now, Engine engine, int group, int queue, int client) {
        engines.free(now, new Stream(engine, group, queue));
    }

    @Override
    public void addressSpaceTaken(long now, int addressSpace, int vm, int client) {
        addressSpaces.take(now, addressSpace, "AS" + addressSpace, nameOf(client));
    }

    @Override
    public void addressSpaceFreed(long now, int addressSpace) {
        addressSpaces.free(now, addressSpace);
    }

    @Override
    public void tick(long now, String reason) {
        if (canvas.shows(now, now)) {
            canvas.out()
                    .begin('i', ticks, "tick", now)
                    .field("s", "t")
                    .arguments()
                    .field("reason", reason)
                    .end();
        }
    }

    @Override
    public void mark(long now, String what, int client) {
        if (canvas.shows(now, now)) {
            canvas.out()
                    .begin('i', marks, what, now)
                    .field("s", "t")
                    .arguments()
                    .field("client", nameOf(client))
                    .end();
        }
    }

    @Override
    public void clock(long now, long hertz) {
        counters.set(now, ticks, "clock", "Hz", hertz);
    }

    @Override
    public void heapSize(long now, int client, long bytes) {
        counters.set(now, clients.mainTrack(client, nameOf(client)), "tiler heap", "bytes", bytes);
    }

    private String nameOf(int process) {
        return process < 0 ? "none" : processNames.get(process);
    }
}
