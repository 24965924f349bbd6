package dev.csfsim.scheduler;

import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.mmu.AddressSpaces;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.scheduler.policy.Eviction;
import dev.csfsim.scheduler.policy.Priority;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One pass of the scheduler: read the slots' status, ask the policy, stop the groups that leave, start those that
 * come. Each step waits for the firmware with the lock held. If nothing takes time, the whole tick is one event.
 */
final class Tick {
    private static final Logger LOG = LoggerFactory.getLogger(Tick.class);
    private static final int MAX_TICKS_WITHOUT_PROGRESS = 64;
    private static final Priority[] LOWEST_FIRST = Priority.values();

    private final Scheduler scheduler;
    private final Slots slots;
    private final AckWait acks;
    private final EventLoop loop;
    private final SlotPlan plan;
    private final Work<Runnable> retry;
    private final Work<Runnable> addressSpacesReady;
    private final Work<Runnable> flushTimeout;
    private final Runnable afterStatus = this::askPolicy;
    private final Runnable afterStops = this::swapGroups;
    private final Runnable afterStarts = this::finish;

    private int newcomers;
    private long lastNanos;
    private long lastProgress;
    private int ticksWithoutProgress;

    Tick(Scheduler scheduler, Slots slots, AckWait acks) {
        this.scheduler = scheduler;
        this.slots = slots;
        this.acks = acks;
        this.loop = scheduler.board.loop();
        this.plan = new SlotPlan(slots);
        this.retry = loop.work("tick retry", Phase.TIMER, this::begin);
        this.addressSpacesReady = loop.work("address space switch", Phase.HARDWARE, this::startNewcomers);
        this.flushTimeout = loop.work("address space flush timeout", Phase.TIMER, this::giveUpOnFlush);
    }

    void begin() {
        if (scheduler.isHalted() || scheduler.lock.enterOrWait(retry) != null || isSpinning()) {
            return;
        }
        scheduler.lock.lock();
        scheduler.activity.tickBegan();
        scheduler.timer.cancel();
        scheduler.board.count(Counter.TICKS);
        for (int rest = slots.usedMask(); rest != 0; rest &= rest - 1) {
            Group group = slots.lowestOf(rest);
            if (group.vm().hasUnhandledFault()) {
                condemn(group);
            }
            scheduler.firmware.requestStatus(group.slot);
        }
        if (acks.isOver(slots.usedMask(), afterStatus)) {
            askPolicy();
        }
    }

    /** A page fault names no queue, so all are blamed unless the firmware has reported one. */
    private void condemn(Group group) {
        scheduler.irqs.handleSlot(group.slot);
        if (group.fatalQueues == 0) {
            scheduler.groups.markFatal(group, group.allQueues(), GroupFailure.PAGE_FAULT);
        }
    }

    private void askPolicy() {
        if (firmwareFailed()) {
            return;
        }
        for (int rest = slots.usedMask(); rest != 0; rest &= rest - 1) {
            scheduler.syncWaits.readStatus(slots.lowestOf(rest));
        }
        plan.open();
        scheduler.policy.tick(plan);
        plan.close();
        scheduler.board.tracer().tick(loop.now(), plan.reason());
        if (acks.isOver(requestChanges(), afterStops)) {
            swapGroups();
        }
    }

    /** Stops the leavers and reorders those that stay. Returns the slots that were asked something. */
    private int requestChanges() {
        int asked = 0;
        for (int i = 0; i < plan.leaverCount(); i++) {
            slots.requestStop(plan.leaver(i));
            asked |= 1 << plan.leaver(i).slot;
        }
        for (int i = 0; i < plan.size(); i++) {
            Group group = plan.pick(i);
            if (!group.isResident()) {
                scheduler.waitCauses.chargeSwitch(group);
            } else if (group.slotPriority != Firmware.MAX_PRIORITY - i) {
                group.slotPriority = Firmware.MAX_PRIORITY - i;
                scheduler.firmware.setPriority(group.slot, group.slotPriority);
                asked |= 1 << group.slot;
            }
        }
        return asked;
    }

    private void swapGroups() {
        for (int i = 0; i < plan.leaverCount(); i++) {
            Group leaver = plan.leaver(i);
            // The mark is cleared when the VM is next resident, so a fault during this tick could repeat for ever.
            if (leaver.vm().hasUnhandledFault()) {
                condemn(leaver);
            }
            if ((acks.timedOut() >>> leaver.slot & 1) == 0) {
                slots.stopped(leaver);
            }
        }
        if (firmwareFailed()) {
            return;
        }
        for (int i = 0; i < plan.leaverCount(); i++) {
            slots.unbind(plan.leaver(i), Eviction.TICK);
        }
        if (scheduler.firmware.isFlushStuck() && needsAddressSpace()) {
            flushTimeout.queueIn(Mmu.FLUSH_TIMEOUT_NANOS);
            return;
        }
        bindNewcomers();
        scheduler.waitCauses.slotsChanged(plan);
        long delay = scheduler.mmu.addressSpaces().takeSwitchNanos();
        if (delay == 0) {
            startNewcomers();
        } else {
            addressSpacesReady.queueIn(delay);
        }
    }

    /** Whether a VM must be given an address space, which takes a flush. */
    private boolean needsAddressSpace() {
        for (int i = 0; i < plan.size(); i++) {
            if (plan.pick(i).canRun() && plan.pick(i).vm().addressSpace() == AddressSpaces.NONE) {
                return true;
            }
        }
        return false;
    }

    private void giveUpOnFlush() {
        scheduler.mmu.reportStuckFlush();
        retireDeadLeavers();
        scheduler.lock.unlock();
    }

    private void bindNewcomers() {
        newcomers = 0;
        for (int i = 0; i < plan.size(); i++) {
            Group group = plan.pick(i);
            if (group.isResident()) {
                continue;
            }
            if (group.canRun()) {
                slots.bind(group, Firmware.MAX_PRIORITY - i);
                newcomers |= 1 << group.slot;
            }
        }
    }

    private void startNewcomers() {
        for (int rest = newcomers; rest != 0; rest &= rest - 1) {
            slots.requestStart(slots.lowestOf(rest));
        }
        if (acks.isOver(newcomers, afterStarts)) {
            finish();
        }
    }

    private void finish() {
        if (acks.timedOut() == 0) {
            scheduler.activity.ticked(slots.holdsBusyGroup());
            scheduler.policy.tickDone();
            // A group may have died while this tick waited for the firmware.
            if (slots.holdsDoomedGroup() || Integer.bitCount(slots.usedMask()) < plan.size()) {
                scheduler.timer.tickNow();
            }
        }
        retireDeadLeavers();
        if (LOG.isDebugEnabled()) {
            LOG.debug("{} ns: {}; slots now hold {}", loop.now(), plan.reason(), scheduler.context.residents());
        }
        if (!firmwareFailed()) {
            scheduler.lock.unlock();
        }
    }

    /** The driver queues their termination from the lowest priority up, which fixes the order of their fences. */
    private void retireDeadLeavers() {
        for (int level = 0; level < LOWEST_FIRST.length && plan.leaverCount() > 0; level++) {
            for (int i = 0; i < plan.leaverCount(); i++) {
                Group group = plan.leaver(i);
                if (group.priority() == LOWEST_FIRST[level] && !group.canRun()) {
                    scheduler.groups.retire(group);
                }
            }
        }
    }

    /** Abandons the tick if an ack never came. The reset takes every group off its slot. */
    private boolean firmwareFailed() {
        if (acks.timedOut() == 0) {
            return false;
        }
        scheduler.host.scheduleReset();
        scheduler.lock.unlock();
        return true;
    }

    /**
     * With no latencies, one tick's idle event can set off the next for ever. A real machine would spin until time had
     * moved on, so the tick is put off to the next jiffy.
     */
    private boolean isSpinning() {
        long progress = scheduler.board.fences().signals() + scheduler.groups.pushes();
        if (loop.now() != lastNanos || progress != lastProgress) {
            lastNanos = loop.now();
            lastProgress = progress;
            ticksWithoutProgress = 0;
        }
        if (++ticksWithoutProgress <= MAX_TICKS_WITHOUT_PROGRESS) {
            return false;
        }
        scheduler.timer.tickNextJiffy();
        return true;
    }
}
