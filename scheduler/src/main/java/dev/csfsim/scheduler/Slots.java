package dev.csfsim.scheduler;

import dev.csfsim.firmware.Counter;
import dev.csfsim.mmu.AddressSpaces;
import dev.csfsim.scheduler.policy.Eviction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which group holds each CSG slot, and the steps by which a group takes one and leaves it. */
final class Slots {
    private final Scheduler scheduler;
    private final AddressSpaces addressSpaces;
    private final @Nullable Group[] holders;
    private final int userAddressSpaces;
    private int usedMask;
    private int activeVms;

    Slots(Scheduler scheduler, int count, AddressSpaces addressSpaces) {
        this.scheduler = scheduler;
        this.addressSpaces = addressSpaces;
        this.holders = new Group[count];
        this.userAddressSpaces = addressSpaces.count() - 1;
    }

    int count() {
        return holders.length;
    }

    int userAddressSpaces() {
        return userAddressSpaces;
    }

    int usedMask() {
        return usedMask;
    }

    @Nullable
    Group holder(int slot) {
        return holders[slot];
    }

    /** The group in the lowest slot of a mask of used slots. */
    Group lowestOf(int mask) {
        return Objects.requireNonNull(holders[Integer.numberOfTrailingZeros(mask)]);
    }

    /** Whether a slot is free that only a group of an already resident VM could use. */
    boolean isShortOfAddressSpaces() {
        return activeVms == userAddressSpaces && Integer.bitCount(usedMask) < holders.length;
    }

    boolean holdsBusyGroup() {
        for (int rest = usedMask; rest != 0; rest &= rest - 1) {
            if (lowestOf(rest).isBusy()) {
                return true;
            }
        }
        return false;
    }

    /** Whether some resident has to be terminated by the next tick. */
    boolean holdsDoomedGroup() {
        for (int rest = usedMask; rest != 0; rest &= rest - 1) {
            Group group = lowestOf(rest);
            if (!group.canRun() || group.vm().hasUnhandledFault()) {
                return true;
            }
        }
        return false;
    }

    /** Gives a group the lowest free slot, and its VM an address space. */
    void bind(Group group, int priority) {
        activeVms += group.vm().isActive() ? 0 : 1;
        addressSpaces.acquire(group.vm());
        group.slot = Integer.numberOfTrailingZeros(~usedMask);
        group.slotPriority = priority;
        holders[group.slot] = group;
        usedMask |= 1 << group.slot;
        scheduler.board.count(Counter.SLOT_SWITCHES);
        scheduler.policy.groupPlaced(group);
    }

    void requestStart(Group group) {
        for (Queue queue : group.queues) {
            queue.timeout.placed();
        }
        group.active = true;
        scheduler.firmware.start(group.slot, group.streams, group.vm().addressSpace(), group.slotPriority);
    }

    void requestStop(Group group) {
        if (group.canRun()) {
            scheduler.firmware.suspend(group.slot);
        } else {
            scheduler.firmware.terminate(group.slot);
        }
    }

    /** The firmware has let go of the group, or is taken to have. */
    void stopped(Group group) {
        if (!group.active) {
            return;
        }
        group.active = false;
        if (group.canRun()) {
            scheduler.syncWaits.readStatus(group);
        }
        for (Queue queue : group.queues) {
            queue.timeout.evicted();
        }
    }

    /** Frees a stopped group's slot. The caller retires the group if it can no longer run. */
    void unbind(Group group, Eviction why) {
        scheduler.irqs.handleSlot(group.slot);
        addressSpaces.release(group.vm());
        activeVms -= group.vm().isActive() ? 0 : 1;
        holders[group.slot] = null;
        usedMask &= ~(1 << group.slot);
        group.slot = Group.OFF_SLOT;
        group.slotPriority = -1;
        if (group.canRun()) {
            scheduler.policy.groupEvicted(group, why);
        }
    }
}
