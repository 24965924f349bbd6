package dev.csfsim.scheduler;

import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.scheduler.policy.Eviction;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;

/**
 * Empties every slot, before the GPU sleeps or is reset. A group that will not suspend is terminated, and so are all
 * the suspended ones if the caches that hold their saved state cannot be flushed.
 */
final class SlotSuspension {
    private static final long FLUSH_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private record Request(Eviction why, Runnable done) {}

    private final Scheduler scheduler;
    private final Slots slots;
    private final AckWait acks;
    private final Work<Runnable> retry;
    private final Work<Runnable> flushOver;
    private final ArrayDeque<Request> requests = new ArrayDeque<>();

    private int suspended;
    private boolean flushStuck;

    SlotSuspension(Scheduler scheduler, Slots slots, AckWait acks) {
        this.scheduler = scheduler;
        this.slots = slots;
        this.acks = acks;
        this.retry = scheduler.board.loop().work("suspend retry", Phase.TIMER, this::begin);
        this.flushOver = scheduler.board.loop().work("cache flush", Phase.HARDWARE, this::finish);
    }

    void request(Eviction why, Runnable done) {
        requests.addLast(new Request(why, done));
        begin();
    }

    private void begin() {
        if (requests.isEmpty()) {
            return;
        }
        if (scheduler.lock.isHeld()) {
            scheduler.lock.await(retry);
            return;
        }
        scheduler.lock.lock();
        int asked = 0;
        for (int rest = slots.usedMask(); rest != 0; rest &= rest - 1) {
            Group group = slots.lowestOf(rest);
            if (group.active) {
                slots.requestStop(group);
                asked |= 1 << group.slot;
            }
        }
        if (acks.isOver(asked, this::escalate)) {
            escalate();
        }
    }

    private void escalate() {
        int deaf = acks.timedOut();
        suspended = slots.usedMask() & ~deaf;
        if (deaf != 0) {
            scheduler.board.log().error("CSG suspend failed, escalating to termination");
        }
        for (int rest = deaf; rest != 0; rest &= rest - 1) {
            Group group = slots.lowestOf(rest);
            group.innocent = group.canRun();
            group.timedOut = true;
            slots.requestStop(group);
        }
        if (acks.isOver(deaf, this::flush)) {
            flush();
        }
    }

    private void flush() {
        long nanos = suspended == 0 ? 0 : scheduler.firmware.flushCaches();
        flushStuck = nanos == Firmware.NEVER;
        if (nanos == 0) {
            finish();
        } else {
            flushOver.queueIn(flushStuck ? FLUSH_PATIENCE_NANOS : nanos);
        }
    }

    private void finish() {
        if (flushStuck) {
            scheduler.board.log().error("Flush caches timeout");
            scheduler.host.scheduleReset();
        }
        Request request = requests.removeFirst();
        while (slots.usedMask() != 0) {
            Group group = slots.lowestOf(slots.usedMask());
            if ((suspended >>> group.slot & 1) != 0) {
                settle(group);
            }
            slots.stopped(group);
            slots.unbind(group, request.why());
            if (!group.canRun()) {
                scheduler.groups.retire(group);
            }
        }
        scheduler.waitCauses.chargeAllOffSlot();
        scheduler.lock.unlock();
        request.done().run();
    }

    private void settle(Group group) {
        if (flushStuck) {
            group.innocent = group.canRun();
            group.terminated = true;
        } else {
            group.signalWork.queue();
        }
    }
}
