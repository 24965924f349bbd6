package dev.csfsim.scheduler.policy;

/** A group's priority, from the lowest to the highest. */
public enum Priority {
    LOW,
    MEDIUM,
    HIGH,
    REALTIME
}
