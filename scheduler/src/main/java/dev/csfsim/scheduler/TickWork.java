package dev.csfsim.scheduler;

import dev.csfsim.base.Text;
import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.mmu.AddressSpaces;
import dev.csfsim.mmu.Flushes;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.Vm;
import dev.csfsim.scheduler.policy.Eviction;
import dev.csfsim.scheduler.policy.Priority;
import dev.csfsim.scheduler.spec.StatusRequests;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One pass of the scheduler, {@code tick_work()}: read the slots' status, ask the policy, stop the groups that leave, start those that
 * come. Each step waits for the firmware with the lock held. If nothing takes time, the whole tick is one event.
 */
final class TickWork {
    private static final Logger LOG = LoggerFactory.getLogger(TickWork.class);

    private static final Priority[] LOWEST_FIRST = Priority.values();

    private final Board board;
    private final Firmware firmware;
    private final Mmu mmu;
    private final SlotControl control;
    private final Slots slots;
    private final SlotMoves moves;
    private final AckWait acks;
    private final TickTimer timer;
    private final JobIrqReader irqs;
    private final SyncWaits syncWaits;
    private final Activity activity;
    private final GuardedPolicy policy;
    private final SpinGuard spinGuard;
    private final boolean asksIdleOnly;
    private final SlotPlan plan;
    private final Work<Tick> retry;
    private final Work<Runnable> addressSpacesReady;
    private final Work<Runnable> flushTimeout;
    private final Runnable afterStatus = this::askPolicy;
    private final Runnable afterStops = this::swapGroups;
    private final Runnable afterStarts = this::finish;

    private int newcomers;

    TickWork(
            Board board,
            Firmware firmware,
            Mmu mmu,
            SlotControl control,
            TickTimer timer,
            JobIrqReader irqs,
            SyncWaits syncWaits,
            Activity activity,
            GuardedPolicy policy,
            SpinGuard spinGuard,
            StatusRequests statusRequests) {
        this.asksIdleOnly = statusRequests == StatusRequests.IDLE;
        this.board = board;
        this.firmware = firmware;
        this.mmu = mmu;
        this.control = control;
        this.slots = control.slots();
        this.moves = control.moves();
        this.acks = control.acks();
        this.timer = timer;
        this.irqs = irqs;
        this.syncWaits = syncWaits;
        this.activity = activity;
        this.policy = policy;
        this.spinGuard = spinGuard;
        this.plan = new SlotPlan(slots);
        EventLoop loop = board.loop();
        this.retry = timer.newRetry();
        this.addressSpacesReady = loop.work("address space switch", Phase.HARDWARE, this::startNewcomers);
        this.flushTimeout = loop.work("address space flush timeout", Phase.TIMER, this::giveUpOnFlush);
    }

    void begin() {
        if (control.lock().isHalted()) {
            control.lock().wakeForReset();
            return;
        }
        if (control.lock().enterOrWait(retry) != null) {
            return;
        }
        if (!spinGuard.admitTick()) {
            timer.tickNextJiffy();
            return;
        }
        control.lock().lock();
        activity.tickBegan();
        timer.cancel();
        board.count(Counter.TICKS);
        board.tracer().tickBegan(board.now());
        int asked = asksIdleOnly ? slots.idleMask() : slots.usedMask();
        for (int rest = slots.usedMask(); rest != 0; rest &= rest - 1) {
            Group group = slots.lowestOf(rest);
            if (group.vm().hasUnhandledFault()) {
                condemn(group);
            }
            if ((asked & 1 << group.slot()) != 0) {
                firmware.requestStatus(group.slot());
            }
        }
        acks.await(asked, afterStatus);
    }

    /** A page fault names no queue, so all are blamed unless the firmware has reported one. */
    private void condemn(Group group) {
        irqs.readSlot(group.slot());
        if (group.fatalQueues() == 0) {
            control.groups().markFatal(group, group.allQueues(), GroupFailure.PAGE_FAULT);
        }
    }

    private void askPolicy() {
        if (acks.timedOut() != 0) {
            abandon();
            return;
        }
        for (int rest = slots.usedMask(); rest != 0; rest &= rest - 1) {
            syncWaits.readStatus(slots.lowestOf(rest));
        }
        if (asksIdleOnly) {
            slots.clearIdleFlagsOfBusyGroups();
        }
        plan.open();
        policy.tick(plan);
        plan.close();
        board.tracer().tick(board.now(), plan.reason());
        acks.await(requestChanges(), afterStops);
    }

    /** Stops the leavers and reorders those that stay, as {@code tick_ctx_apply()} does. Returns the slots that were asked something. */
    private int requestChanges() {
        int asked = 0;
        for (int i = 0; i < plan.leaverCount(); i++) {
            moves.requestStop(plan.leaver(i));
            asked |= 1 << plan.leaver(i).slot();
        }
        for (int i = 0; i < plan.size(); i++) {
            Group group = plan.pick(i);
            if (!group.isResident()) {
                control.waitCauses().chargeSwitch(group);
            } else if (group.slotPriority() != Firmware.MAX_PRIORITY - i) {
                moves.requestPriority(group, Firmware.MAX_PRIORITY - i);
                asked |= 1 << group.slot();
            }
        }
        return asked;
    }

    /** Models the second half of {@code tick_ctx_apply()}. */
    private void swapGroups() {
        for (int i = 0; i < plan.leaverCount(); i++) {
            Group leaver = plan.leaver(i);
            // Placing a VM again clears its fault, so one that came during this tick must be dealt with now.
            if (leaver.vm().hasUnhandledFault()) {
                condemn(leaver);
            }
            if ((acks.timedOut() >>> leaver.slot() & 1) == 0) {
                moves.stopped(leaver);
            }
        }
        if (acks.timedOut() != 0) {
            abandon();
            return;
        }
        for (int i = 0; i < plan.leaverCount(); i++) {
            moves.unbind(plan.leaver(i), Eviction.TICK);
        }
        if (mmu.flushes().areStuck() && needsFlush()) {
            flushTimeout.queueIn(Flushes.TIMEOUT_NANOS);
            return;
        }
        bindNewcomers();
        control.waitCauses().slotsChanged(plan);
        long delay = mmu.addressSpaces().takeSwitchNanos();
        if (delay == 0) {
            startNewcomers();
        } else {
            addressSpacesReady.queueIn(delay);
        }
    }

    /** Whether giving the newcomers' VMs their address spaces takes a flush. */
    private boolean needsFlush() {
        Set<Vm> homeless = new HashSet<>();
        for (int i = 0; i < plan.size(); i++) {
            Group group = plan.pick(i);
            if (group.canRun() && group.vm().addressSpace() == AddressSpaces.NONE) {
                homeless.add(group.vm());
            }
        }
        return mmu.addressSpaces().flushesToAdmit(homeless.size());
    }

    private void giveUpOnFlush() {
        mmu.flushes().reportTimeout();
        retireDeadLeavers();
        control.lock().unlock();
    }

    private void bindNewcomers() {
        newcomers = 0;
        for (int i = 0; i < plan.size(); i++) {
            Group group = plan.pick(i);
            if (group.isResident()) {
                continue;
            }
            if (group.canRun()) {
                moves.bind(group, Firmware.MAX_PRIORITY - i);
                newcomers |= 1 << group.slot();
            }
        }
    }

    private void startNewcomers() {
        for (int rest = newcomers; rest != 0; rest &= rest - 1) {
            moves.requestStart(slots.lowestOf(rest));
        }
        acks.await(newcomers, afterStarts);
    }

    private void finish() {
        for (int rest = newcomers; rest != 0; rest &= rest - 1) {
            moves.checkState(slots.lowestOf(rest));
        }
        if (acks.timedOut() == 0) {
            activity.ticked(slots.holdsBusyGroup());
            policy.tickDone();
            // A group may have died while this tick waited for the firmware.
            if (slots.holdsDoomedGroup() || Integer.bitCount(slots.usedMask()) < plan.size()) {
                timer.tickNow();
            }
        }
        retireDeadLeavers();
        if (LOG.isDebugEnabled()) {
            LOG.debug(
                    "{} ns: {}; slots now hold {}",
                    board.now(),
                    Text.forTerminal(plan.reason()),
                    Text.forTerminal(slots.toString()));
        }
        if (acks.timedOut() != 0) {
            abandon();
        } else {
            control.lock().unlock();
        }
    }

    /** {@code tick_ctx_cleanup()} goes from the lowest priority up, which fixes the order of their fences. */
    private void retireDeadLeavers() {
        for (int level = 0; level < LOWEST_FIRST.length && plan.leaverCount() > 0; level++) {
            for (int i = 0; i < plan.leaverCount(); i++) {
                Group group = plan.leaver(i);
                if (group.priority() == LOWEST_FIRST[level] && !group.canRun()) {
                    control.groups().retire(group);
                }
            }
        }
    }

    /** An ack never came. The reset takes every group off its slot. */
    private void abandon() {
        control.host().scheduleReset();
        control.lock().unlock();
    }
}
