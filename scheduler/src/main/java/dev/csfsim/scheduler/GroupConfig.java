package dev.csfsim.scheduler;

import dev.csfsim.heap.HeapPool;
import dev.csfsim.mmu.Vm;
import dev.csfsim.scheduler.policy.ClientInfo;
import dev.csfsim.scheduler.policy.Priority;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new group, with arguments that the uAPI has checked.
 *
 * @param heaps the tiler heaps of its VM
 */
public record GroupConfig(
        ClientInfo client,
        Priority priority,
        Vm vm,
        List<QueueConfig> queues,
        long coreMask,
        @Nullable HeapPool heaps) {}
