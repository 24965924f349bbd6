import org.jspecify.annotations.NullMarked;

/** Tiler heaps, and the handler that grows them when the tiler runs out of memory. */
@NullMarked
module dev.csfsim.heap {
    requires transitive dev.csfsim.mmu;

    exports dev.csfsim.heap;
}
