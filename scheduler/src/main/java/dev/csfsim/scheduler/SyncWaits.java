package dev.csfsim.scheduler;

import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.CommandStream;
import dev.csfsim.mmu.Mapping;
import java.util.ArrayList;
import java.util.List;

/**
 * The groups with a queue that waits on a value in memory. The firmware watches the value only while the group is
 * resident, so the driver reads it again after every sync update.
 */
final class SyncWaits {
    private final Scheduler scheduler;
    private final List<Group> waiting = new ArrayList<>();
    private final Work<Runnable> checkWork;

    SyncWaits(Scheduler scheduler) {
        this.scheduler = scheduler;
        this.checkWork = scheduler.board.loop().work("sync update", Phase.TIMER, this::check);
    }

    /** Takes in which of a group's queues the firmware reports as blocked. */
    void readStatus(Group group) {
        if (group.pendingJobs == 0 && group.blockedQueues == 0) {
            return;
        }
        int blocked = 0;
        for (Queue queue : group.queues) {
            blocked |= queue.stream.isBlocked() ? 1 << queue.index : 0;
        }
        if (blocked != 0 && group.blockedQueues == 0) {
            waiting.add(group);
        } else if (blocked == 0) {
            forget(group);
        }
        group.blockedQueues = blocked;
    }

    void forget(Group group) {
        if (group.blockedQueues != 0) {
            waiting.remove(group);
            group.blockedQueues = 0;
        }
    }

    void queueCheck() {
        // A tick in progress may yet find a blocked queue.
        if ((!waiting.isEmpty() || scheduler.lock.isHeld()) && !scheduler.isHalted()) {
            checkWork.queue();
        }
    }

    /** No interrupt follows a write by the CPU, so the model rings the doorbells and ticks in its place. */
    void cpuWrote() {
        for (int rest = scheduler.slots.usedMask(); rest != 0; rest &= rest - 1) {
            scheduler.firmware.doorbell(Integer.numberOfTrailingZeros(rest));
        }
        queueCheck();
        if (checkWork.isPending()) {
            scheduler.timer.tickNow();
        }
    }

    private void check() {
        if (scheduler.lock.isHeld() || scheduler.lock.resetting) {
            scheduler.lock.await(checkWork);
            return;
        }
        int index = 0;
        while (index < waiting.size()) {
            Group group = waiting.get(index);
            int freed = satisfiedQueues(group);
            group.blockedQueues &= ~freed;
            if (group.blockedQueues == 0) {
                waiting.remove(index);
            } else {
                index++;
            }
            if (freed != 0) {
                wake(group, freed);
            }
        }
    }

    private void wake(Group group, int queues) {
        if (!group.isResident()) {
            for (int rest = queues; rest != 0; rest &= rest - 1) {
                group.queues[Integer.numberOfTrailingZeros(rest)].stream.unblock();
            }
            scheduler.waitCauses.chargeOffSlot(group);
        }
        scheduler.policy.groupUnblocked(group);
    }

    private static int satisfiedQueues(Group group) {
        int satisfied = 0;
        for (Queue queue : group.queues) {
            if (group.isBlocked(queue.index) && isSatisfied(group, queue.stream)) {
                satisfied |= 1 << queue.index;
            }
        }
        return satisfied;
    }

    /** A word that is no longer mapped counts as written: the stream then runs, and faults. */
    private static boolean isSatisfied(Group group, CommandStream stream) {
        if (!stream.isBlocked()) {
            return true;
        }
        long address = stream.syncAddress();
        Mapping mapping = group.vm().mappingAt(address);
        return mapping == null || stream.isUnblockedBy(mapping.buffer().readLong(mapping.offsetOf(address)));
    }
}
