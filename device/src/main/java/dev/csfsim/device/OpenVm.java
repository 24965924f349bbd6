package dev.csfsim.device;

import dev.csfsim.heap.HeapPool;
import dev.csfsim.mmu.Vm;

/**
 * A VM and its tiler heaps, as a file holds them. The firmware writes to both while a group leaves its slot, so their
 * teardown waits for any destroyed group that is still on its way out.
 */
final class OpenVm {
    private final Vm vm;
    private final HeapPool heaps;
    private final Runnable tornDown;
    private int leavingGroups;
    private boolean closed;

    OpenVm(Vm vm, HeapPool heaps, Runnable tornDown) {
        this.vm = vm;
        this.heaps = heaps;
        this.tornDown = tornDown;
    }

    Vm vm() {
        return vm;
    }

    HeapPool heaps() {
        return heaps;
    }

    void groupLeaving() {
        leavingGroups++;
    }

    void groupGone() {
        leavingGroups--;
        tearDownIfUnused();
    }

    void close() {
        closed = true;
        tearDownIfUnused();
    }

    private void tearDownIfUnused() {
        if (closed && leavingGroups == 0 && !vm.isDestroyed()) {
            heaps.destroyAll();
            vm.destroy();
            tornDown.run();
        }
    }
}
