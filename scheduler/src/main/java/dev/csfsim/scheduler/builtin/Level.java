package dev.csfsim.scheduler.builtin;

import dev.csfsim.scheduler.policy.Priority;

/** The groups of one priority, as the Panthor policies list them. */
final class Level {
    final Priority priority;

    /** Off slot, with work. */
    final RunList runnable = new RunList();

    /** Off slot, believed to have none. */
    final RunList idle = new RunList();

    /** During a tick, the residents that have not been picked yet. */
    final RunList old = new RunList();

    /** During a tick, how many groups have been picked. */
    int picked;

    Level(Priority priority) {
        this.priority = priority;
    }
}
