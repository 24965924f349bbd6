package dev.csfsim.traces;

import dev.csfsim.scheduler.policy.Priority;

/**
 * A scheduling group of a trace.
 *
 * @param client an index into {@link Trace#clients()}
 * @param queues the highest queue index that its jobs name, plus one
 */
public record TraceGroup(String name, int client, Priority priority, int queues) {}
