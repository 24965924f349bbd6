package dev.csfsim.scheduler;

/** What the groups of one VM share as a tick counts address spaces. */
final class VmGroups {
    /** The groups of the VM that the policy still knows. */
    int count;

    /** The last plan that took in one of them. */
    long plannedIn = -1;
}
