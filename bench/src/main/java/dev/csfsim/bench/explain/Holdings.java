package dev.csfsim.bench.explain;

import dev.csfsim.firmware.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Records who held slots and address spaces while one request was in flight, and by which tick. */
final class Holdings implements Tracer {
    record Holding(int process, long fromNanos, long toNanos, Explanation.@Nullable Decision decision) {}

    /** Slots, or address spaces. */
    private final class Resource {
        private final Map<Integer, Holding> open = new TreeMap<>();
        private final List<Holding> closed = new ArrayList<>();

        void take(long now, int index, int process) {
            free(now, index);
            open.put(index, new Holding(process, now, Long.MAX_VALUE, lastTick));
        }

        void free(long now, int index) {
            Holding held = open.remove(index);
            if (held != null && subject.overlaps(held.fromNanos(), now)) {
                closed.add(new Holding(held.process(), held.fromNanos(), now, held.decision()));
            }
        }

        List<Holding> all() {
            List<Holding> all = new ArrayList<>(closed);
            all.addAll(open.values());
            return all;
        }
    }

    private final Subject subject;
    private final Resource slots = new Resource();
    private final Resource addressSpaces = new Resource();
    private Explanation.@Nullable Decision lastTick;

    Holdings(Subject subject) {
        this.subject = subject;
    }

    @Override
    public void tick(long now, String reason) {
        lastTick = new Explanation.Decision(now, reason);
    }

    @Override
    public void slotTaken(long now, int slot, int group, int client) {
        slots.take(now, slot, client);
    }

    @Override
    public void slotFreed(long now, int slot) {
        slots.free(now, slot);
    }

    @Override
    public void addressSpaceTaken(long now, int addressSpace, int vm, int client) {
        addressSpaces.take(now, addressSpace, client);
    }

    @Override
    public void addressSpaceFreed(long now, int addressSpace) {
        addressSpaces.free(now, addressSpace);
    }

    List<Holding> slots() {
        return slots.all();
    }

    List<Holding> addressSpaces() {
        return addressSpaces.all();
    }
}
