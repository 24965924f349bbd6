package dev.csfsim.bench.explain;

import dev.csfsim.firmware.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Records who held slots and address spaces while one request was in flight, and the ticks that chose them. */
final class Holdings implements Tracer {
    /** A stretch in which a slot kept its holder and its priority, or an address space its holder. */
    record Holding(int process, long fromNanos, long toNanos, int priority) {}

    /** A decision of the policy, which stood until the next one or the end of the request. */
    record Tick(long atNanos, long untilNanos, String reason) {
        /** A tick takes a while to carry out, so what it chose is what is in place at its end. */
        boolean chose(Holding holding) {
            return holding.fromNanos() < untilNanos && holding.toNanos() >= untilNanos;
        }
    }

    private static final int UNRANKED = -1;

    /** Slots, or address spaces. */
    private final class Resource {
        private final Map<Integer, Holding> open = new TreeMap<>();
        private final List<Holding> closed = new ArrayList<>();

        void take(long now, int index, int process) {
            free(now, index);
            open.put(index, new Holding(process, now, Long.MAX_VALUE, UNRANKED));
        }

        void rank(long now, int index, int priority) {
            Holding held = open.get(index);
            if (held == null) {
                return;
            }
            if (held.priority() == UNRANKED) {
                // The firmware reports a new group's priority only once the group has started.
                open.put(index, new Holding(held.process(), held.fromNanos(), Long.MAX_VALUE, priority));
            } else {
                free(now, index);
                open.put(index, new Holding(held.process(), now, Long.MAX_VALUE, priority));
            }
        }

        void free(long now, int index) {
            Holding held = open.remove(index);
            if (held != null && subject.overlaps(held.fromNanos(), now)) {
                closed.add(new Holding(held.process(), held.fromNanos(), now, held.priority()));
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
    private final List<Tick> ticks = new ArrayList<>();
    private long lastTickNanos;
    private String lastTickReason = "";

    Holdings(Subject subject) {
        this.subject = subject;
    }

    @Override
    public void tick(long now, String reason) {
        if (now >= subject.endNanos()) {
            return;
        }
        if (now > lastTickNanos && subject.overlaps(lastTickNanos, now)) {
            ticks.add(new Tick(lastTickNanos, now, lastTickReason));
        }
        lastTickNanos = now;
        lastTickReason = reason;
    }

    @Override
    public void slotPriority(long now, int slot, int priority) {
        slots.rank(now, slot, priority);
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

    /** The ticks whose decisions stood during the request, in order. */
    List<Tick> ticks() {
        List<Tick> all = new ArrayList<>(ticks);
        all.add(new Tick(lastTickNanos, subject.endNanos(), lastTickReason));
        return all;
    }

    List<Holding> slots() {
        return slots.all();
    }

    List<Holding> addressSpaces() {
        return addressSpaces.all();
    }
}
