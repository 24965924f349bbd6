import org.jspecify.annotations.NullMarked;

/** Buffers, VMs, page tables, VM_BIND, address-space slots and the MMU-fault handler. */
@NullMarked
module dev.csfsim.mmu {
    requires transitive dev.csfsim.firmware;

    exports dev.csfsim.mmu;
}
