import org.jspecify.annotations.NullMarked;

/** Buffers, VMs, page tables, VM_BIND, address-space slots and the MMU-fault handler. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.csfsim.mmu {
    requires transitive dev.csfsim.firmware;

    exports dev.csfsim.mmu to
            dev.csfsim.heap,
            dev.csfsim.scheduler,
            dev.csfsim.device;
}
