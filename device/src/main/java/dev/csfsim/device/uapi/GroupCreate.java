package dev.csfsim.device.uapi;

import dev.csfsim.scheduler.policy.Priority;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of GROUP_CREATE. Cores left null stand for all that the GPU has. */
public record GroupCreate(
        int vm,
        Priority priority,
        List<QueueCreate> queues,
        @Nullable Cores compute,
        @Nullable Cores fragment,
        @Nullable Cores tiler) {
    public GroupCreate {
        queues = List.copyOf(queues);
    }

    /** A group as Mesa builds it: default queues and every core. */
    public static GroupCreate of(int vm, Priority priority, int queues) {
        return of(vm, priority, Collections.nCopies(queues, QueueCreate.DEFAULT));
    }

    public static GroupCreate of(int vm, Priority priority, List<QueueCreate> queues) {
        return new GroupCreate(vm, priority, queues, null, null, null);
    }

    /** Confines compute and fragment work to these shader cores. */
    public GroupCreate withCores(long mask) {
        return new GroupCreate(vm, priority, queues, Cores.of(mask), Cores.of(mask), tiler);
    }
}
