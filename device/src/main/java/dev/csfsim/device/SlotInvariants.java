package dev.csfsim.device;

import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.StreamGroup;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.Vm;

/** Checks the slots from the firmware's side, against the MMU and the power state. */
record SlotInvariants(Board board, Firmware firmware, Mmu mmu) {
    void verify(boolean powered, boolean resetPending) {
        for (int slot = 0; slot < board.spec().csgSlots(); slot++) {
            StreamGroup group = firmware.groupAt(slot);
            if (group != null) {
                verifySlot(slot, group, powered, resetPending);
            }
        }
    }

    private void verifySlot(int slot, StreamGroup group, boolean powered, boolean resetPending) {
        for (int other = 0; other < slot; other++) {
            if (firmware.groupAt(other) == group) {
                throw violation("group " + group.id() + " is on slots " + other + " and " + slot);
            }
        }
        if (!powered) {
            throw violation("group " + group.id() + " is on slot " + slot + " of a GPU that has no power");
        }
        // Ahead of a reset, the driver has given up on a slot that the firmware still holds.
        if (!resetPending) {
            int addressSpace = firmware.addressSpaceAt(slot);
            Vm vm = mmu.addressSpaces().owner(addressSpace);
            if (vm == null || vm.client() != group.client()) {
                throw violation("group " + group.id() + " runs in AS" + addressSpace + ", which is not its client's");
            }
        }
    }

    private IllegalStateException violation(String what) {
        return new IllegalStateException(what + ", at " + board.now() + " ns");
    }
}
