package dev.csfsim.device.uapi;

/**
 * The arguments of TILER_HEAP_CREATE.
 *
 * @param chunkSize a whole number of pages, from 128 KiB to 8 MiB
 * @param targetInFlight the heap does not grow while more render passes than this are in flight
 */
public record TilerHeapCreate(int vm, int initialChunks, long chunkSize, int maxChunks, int targetInFlight) {}
