package dev.csfsim.bench.explain;

import dev.csfsim.bench.explain.Explanation.Decision;
import dev.csfsim.firmware.Tracer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Records who held slots and address spaces while one request was in flight, and by which tick. */
final class Holdings implements Tracer {
    /**
     * A stretch in which a slot kept its holder and its priority, or an address space its holder.
     *
     * @param placed the tick that put the holder on its slot
     * @param ranked the tick that gave the slot this priority
     */
    record Holding(
            int process,
            long fromNanos,
            long toNanos,
            @Nullable Decision placed,
            @Nullable Decision ranked) {}

    /** Slots, or address spaces. */
    private final class Resource {
        private final Map<Integer, Holding> open = new TreeMap<>();
        private final List<Holding> closed = new ArrayList<>();

        void take(long now, int index, int process) {
            free(now, index);
            open.put(index, new Holding(process, now, Long.MAX_VALUE, null, null));
        }

        void rank(long now, int index, Decision decision) {
            Holding held = open.get(index);
            if (held == null) {
                return;
            }
            if (held.placed() == null) {
                // The firmware reports a new group's priority only once the group has started.
                open.put(index, new Holding(held.process(), held.fromNanos(), Long.MAX_VALUE, decision, decision));
            } else {
                free(now, index);
                open.put(index, new Holding(held.process(), now, Long.MAX_VALUE, held.placed(), decision));
            }
        }

        void free(long now, int index) {
            Holding held = open.remove(index);
            if (held != null && subject.overlaps(held.fromNanos(), now)) {
                closed.add(new Holding(held.process(), held.fromNanos(), now, held.placed(), held.ranked()));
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
    private long lastTickNanos;
    private String lastTickReason = "";

    Holdings(Subject subject) {
        this.subject = subject;
    }

    @Override
    public void tick(long now, String reason) {
        lastTickNanos = now;
        lastTickReason = reason;
    }

    @Override
    public void slotPriority(long now, int slot, int priority) {
        slots.rank(now, slot, new Decision(lastTickNanos, lastTickReason, priority));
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
