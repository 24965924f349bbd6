package dev.csfsim.workloads.run;

import dev.csfsim.scheduler.policy.Priority;

/**
 * A client as results report it: one or more processes under one name.
 *
 * @param priority that of its highest group
 * @param deadlineNanos the deadline that the scenario gives all its requests, or 0
 * @param closedLoop whether it waits for its own work before it asks for more, so that a long
 *     backlog cannot build up
 */
public record RunClient(
        String name, Priority priority, int weight, int processes, long deadlineNanos, boolean closedLoop) {}
