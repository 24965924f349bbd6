import org.jspecify.annotations.NullMarked;

/** Tiler heaps, and the handler that grows them when the tiler runs out of memory. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.csfsim.heap {
    requires transitive dev.csfsim.mmu;

    exports dev.csfsim.heap to
            dev.csfsim.scheduler,
            dev.csfsim.device;
}
