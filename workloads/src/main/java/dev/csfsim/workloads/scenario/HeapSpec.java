package dev.csfsim.workloads.scenario;

/** The arguments of a client's TILER_HEAP_CREATE. */
public record HeapSpec(long chunkBytes, int initialChunks, int maxChunks, int targetInFlight) {
    /** What Mesa's GL and Vulkan drivers ask for. */
    public static final HeapSpec MESA = new HeapSpec(2L << 20, 5, 64, 65_535);
}
