package dev.csfsim.scheduler;

import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.CommandStream;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.SlotEvents;
import dev.csfsim.heap.TilerOomHandler;
import java.util.Locale;

/** Handles the firmware's events. They are read with the lock held, so a tick in progress delays them. */
final class JobIrqHandler {
    private static final int CS_INSTR_INVALID = 0x49;
    private static final int CS_INHERIT_FAULT = 0x4b;

    private final Scheduler scheduler;
    private final Firmware firmware;
    private final TilerOomHandler tilerOom;
    private final Work<Runnable> retry;
    private final Work<Runnable> idleCheck;

    JobIrqHandler(Scheduler scheduler) {
        this.scheduler = scheduler;
        this.firmware = scheduler.firmware;
        this.tilerOom = new TilerOomHandler(scheduler.board, firmware);
        this.retry = scheduler.board.loop().work("job IRQ retry", Phase.TIMER, this::handle);
        this.idleCheck = scheduler.board.loop().work("idle check", Phase.TIMER, this::checkIdleness);
        scheduler.board.loop().subscribe(firmware.jobIrqs(), irq -> handle());
    }

    private void handle() {
        if (scheduler.lock.isHeld()) {
            scheduler.lock.await(retry);
            return;
        }
        boolean gpuIdle = firmware.takeGlobalIdle();
        int raised = firmware.takeIrqSlots();
        // Each slot keeps its events, and the reset reads them as it empties the slot.
        if (scheduler.isHalted()) {
            return;
        }
        if (gpuIdle) {
            scheduler.timer.tickNow();
        }
        for (int rest = raised; rest != 0; rest &= rest - 1) {
            handleSlot(Integer.numberOfTrailingZeros(rest));
        }
    }

    /** The order matters: the tick that idleness asks for is queued ahead of the work that signals fences. */
    void handleSlot(int slot) {
        int events = firmware.takeEvents(slot);
        Group group = scheduler.slots.holder(slot);
        if (group == null) {
            return;
        }
        if ((events & SlotEvents.IDLE) != 0) {
            scheduler.policy.groupIdle(group);
            if (!scheduler.timer.isDue()) {
                idleCheck.queueLast();
            }
        }
        if ((events & SlotEvents.PROGRESS_TIMEOUT) != 0) {
            scheduler.board.log().warn("CSG slot " + slot + " progress timeout");
            scheduler.groups.timeOut(group, GroupFailure.PROGRESS_TIMEOUT);
        }
        if ((events & (SlotEvents.FATAL | SlotEvents.FAULT)) != 0) {
            handleStreamErrors(group);
        }
        if ((events & SlotEvents.TILER_OOM) != 0 && group.active) {
            tilerOom.handle(slot, group.heaps(), () -> failHeap(group));
        }
        if ((events & SlotEvents.SYNC_UPDATE) != 0) {
            group.signalWork.queue();
            scheduler.syncWaits.queueCheck();
        }
    }

    /** Stands in for the tick of a policy that asks for none, which would otherwise gain a higher clock by it. */
    private void checkIdleness() {
        if (!scheduler.lock.isHeld() && !scheduler.isHalted() && !scheduler.slots.holdsBusyGroup()) {
            scheduler.activity.ticked(false);
        }
    }

    private void handleStreamErrors(Group group) {
        for (Queue queue : group.queues) {
            int bit = 1 << queue.index;
            if (queue.stream.isFatal() && (group.fatalQueues & bit) == 0) {
                report(queue, "CS_FATAL", CS_INSTR_INVALID, "CS_INSTR_INVALID");
                scheduler.groups.markFatal(group, bit, GroupFailure.STREAM_FATAL);
                scheduler.timer.tickNow();
            }
            if (queue.stream.takeFault()) {
                report(queue, "CS_FAULT", CS_INHERIT_FAULT, "CS_INHERIT_FAULT");
            }
        }
    }

    private void failHeap(Group group) {
        int queues = 0;
        for (Queue queue : group.queues) {
            queues |= queue.stream.stall() == CommandStream.Stall.TILER_OOM ? 1 << queue.index : 0;
        }
        scheduler.groups.markFatal(group, queues == 0 ? group.allQueues() : queues, GroupFailure.HEAP_ERROR);
        scheduler.groups.end(group);
    }

    private void report(Queue queue, String register, int exceptionType, String exceptionName) {
        scheduler.board.count(Counter.STREAM_FAULTS);
        String message =
                String.format(Locale.ROOT, """
                CSG slot %1$d CS slot: %2$d
                %3$s.EXCEPTION_TYPE: 0x%4$x (%5$s)
                %3$s.EXCEPTION_DATA: 0x0
                %3$s_INFO.EXCEPTION_DATA: 0x0""", queue.group.slot, queue.index, register, exceptionType, exceptionName);
        scheduler.board.log().warn(message);
    }
}
