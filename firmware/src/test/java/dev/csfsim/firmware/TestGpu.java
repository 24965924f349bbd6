package dev.csfsim.firmware;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ideal device with some figures replaced, a flat memory, and a driver that only takes notes. */
final class TestGpu implements GpuMemory {
    static final long US = 1_000;
    static final long UNMAPPED = 1L << 40;

    /** A job, with the ledger of a request that is just that job. */
    record Job(CommandBuffer body, Ledger ledger) {}

    record Irq(long nanos, int slot, int events) {}

    final Board board;
    final Firmware firmware;
    final List<Irq> irqs = new ArrayList<>();
    final List<Long> acks = new ArrayList<>();
    final List<Long> globalIdles = new ArrayList<>();
    final List<PageFault> faults = new ArrayList<>();
    final Map<Long, Long> words = new HashMap<>();
    private int groups;

    /** Each setting is {@code key=value}. */
    TestGpu(String... settings) {
        DeviceSpec spec = Presets.get("ideal");
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            spec = spec.with(parts[0], parts[1]);
        }
        board = new Board(spec, 1, Tracer.NONE);
        firmware = new Firmware(board, this);
        board.loop().subscribe(firmware.acks(), ignored -> acks.add(board.now()));
        board.loop().subscribe(firmware.jobIrqs(), ignored -> takeIrq());
        board.loop().subscribe(firmware.mmuIrqs(), faults::add);
    }

    /** A group with a queue for each priority given. Groups, and their clients, count from 0. */
    StreamGroup group(long coreMask, int... queuePriorities) {
        var streams = new ArrayList<CommandStream>();
        for (int priority : queuePriorities) {
            streams.add(new CommandStream(board, 4096, priority));
        }
        int id = groups++;
        return new StreamGroup(id, id, streams, coreMask);
    }

    /** A group with one queue and every core, on the slot with its own number. */
    StreamGroup resident(int priority) {
        StreamGroup group = group(0xf, 1);
        firmware.start(group.id(), group, 1, priority);
        return group;
    }

    Job push(StreamGroup group, Engine engine, long micros) {
        return push(group, 0, new CommandBuffer().run(engine, micros * US));
    }

    Job push(StreamGroup group, int queue, CommandBuffer body) {
        var ledger = new Ledger();
        ledger.reset(board.now());
        body.attach(board.now(), ledger);
        group.streams().get(queue).push(body);
        if (group.slot != null) {
            firmware.doorbell(group.slot.index);
        }
        return new Job(body, ledger);
    }

    TestGpu at(long micros) {
        board.loop().runUntil(micros * US);
        return this;
    }

    void runDry() {
        board.loop().runUntil(Long.MAX_VALUE);
    }

    /** When a slot's interrupts with this event were handled, in microseconds. */
    List<Long> timesOf(int slot, int event) {
        return irqs.stream()
                .filter(irq -> irq.slot() == slot && (irq.events() & event) != 0)
                .map(irq -> irq.nanos() / US)
                .toList();
    }

    List<Long> completions(int slot) {
        return timesOf(slot, SlotEvents.SYNC_UPDATE);
    }

    @Override
    public @Nullable PageFault translate(int addressSpace, long address, long bytes, Access access) {
        return address < UNMAPPED ? null : new PageFault(addressSpace, address, 0xc0, access);
    }

    @Override
    public long read(int addressSpace, long address) {
        return words.getOrDefault(address, 0L);
    }

    @Override
    public void write(int addressSpace, long address, long value) {
        words.put(address, value);
    }

    private void takeIrq() {
        if (firmware.takeGlobalIdle()) {
            globalIdles.add(board.now() / US);
        }
        for (int slots = firmware.takeIrqSlots(); slots != 0; slots &= slots - 1) {
            int slot = Integer.numberOfTrailingZeros(slots);
            irqs.add(new Irq(board.now(), slot, firmware.takeEvents(slot)));
        }
    }
}
