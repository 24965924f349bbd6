package dev.csfsim.traces.wsim;

import dev.csfsim.scheduler.policy.Priority;
import java.util.List;

/**
 * An IGT gem_wsim workload: one client that runs its steps in order, pass after pass.
 *
 * @param client the name that the client goes by
 * @param buffers how many buffers its batches use
 */
public record WsimProgram(String client, List<Context> contexts, List<WsimStep> steps, int buffers) {
    /** A context, which becomes a group with a queue for each engine that it uses. */
    public record Context(String name, Priority priority, int queues) {}

    public WsimProgram {
        contexts = List.copyOf(contexts);
        steps = List.copyOf(steps);
    }
}
