package dev.csfsim.device.uapi;

import dev.csfsim.firmware.HeapContext;

/**
 * The answer of TILER_HEAP_CREATE. Both addresses are in the VM's kernel part.
 *
 * @param context what a job's tiler steps name, where a real command stream would hold {@code contextVa}
 */
public record TilerHeapInfo(int handle, long contextVa, long firstChunkVa, HeapContext context) {}
