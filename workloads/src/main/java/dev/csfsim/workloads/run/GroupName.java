package dev.csfsim.workloads.run;

import dev.csfsim.scheduler.policy.Priority;

/** A group as job rows name it. One built in place of a lost group has a name of its own. */
public record GroupName(int process, String processName, String name, Priority priority) {
    static final GroupName NONE = new GroupName(-1, "", "", Priority.MEDIUM);
}
