package dev.csfsim.scheduler;

import dev.csfsim.mmu.Vm;

/** The scheduler's invariants. The cheap ones hold in every run; {@link #verify} has those that scan. */
final class SchedulerChecks {
    private final Scheduler scheduler;
    private long submitted;
    private long signalled;

    SchedulerChecks(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void countSubmit() {
        submitted++;
    }

    void countSignal(Job job) {
        signalled++;
        if (job.dependencies.firstUnsignalled() != null) {
            throw violation("a job of " + job.group().view + " ends before its dependency");
        }
    }

    void verify() {
        long held = 0;
        for (Group group : scheduler.groups.all()) {
            verifyGroup(group);
            for (Queue queue : group.queues) {
                held += queue.backlog.size() + queue.inFlight.size();
            }
        }
        if (held != submitted - signalled) {
            throw violation(
                    submitted + " jobs were submitted, " + signalled + " have ended and " + held + " are queued");
        }
        verifySlots();
    }

    private void verifyGroup(Group group) {
        if (group.isResident() && scheduler.slots.holder(group.slot) != group) {
            throw violation(group.view + " claims slot " + group.slot + ", which is not its own");
        }
        if (!group.canRun() && !group.isResident() && !group.retired && !scheduler.lock.isHeld()) {
            throw violation(group.view + " is dead, and nothing will end its jobs");
        }
        int inRings = 0;
        for (Queue queue : group.queues) {
            if (queue.inFlight.size() > queue.capacity) {
                throw violation(group.view + " has " + queue.inFlight.size() + " jobs in a ring for " + queue.capacity);
            }
            if (queue.inFlight.isEmpty() && !queue.stream.isEmpty()) {
                throw violation("the firmware runs a job of " + group.view + " that holds no credits");
            }
            for (Job job = queue.inFlight.first(); job != null; job = job.next) {
                inRings += job.commands == null ? 0 : 1;
            }
        }
        if (inRings != group.pendingJobs) {
            throw violation(group.view + " has " + inRings + " jobs in its rings and counts " + group.pendingJobs);
        }
    }

    private void verifySlots() {
        int priorities = 0;
        for (int rest = scheduler.slots.usedMask(); rest != 0; rest &= rest - 1) {
            Group group = scheduler.slots.lowestOf(rest);
            if (group.slot != Integer.numberOfTrailingZeros(rest) || group.retired) {
                throw violation("slot " + Integer.numberOfTrailingZeros(rest) + " wrongly holds " + group.view);
            }
            Vm vm = group.vm();
            if (!vm.isDestroyed()
                    && (!vm.isActive() || scheduler.mmu.addressSpaces().owner(vm.addressSpace()) != vm)) {
                throw violation(group.view + " is resident with no address space of its own");
            }
            // While a tick is under way, or was abandoned, a leaver may share its priority with its successor.
            boolean settled = !scheduler.lock.isHeld() && !scheduler.isHalted();
            if (settled && (priorities >>> group.slotPriority & 1) != 0) {
                throw violation("two slots have priority " + group.slotPriority);
            }
            priorities |= 1 << group.slotPriority;
        }
    }

    private IllegalStateException violation(String what) {
        return new IllegalStateException(what + ", at " + scheduler.board.loop().now() + " ns");
    }
}
