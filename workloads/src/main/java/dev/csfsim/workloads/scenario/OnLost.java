package dev.csfsim.workloads.scenario;

/** What a client does when the driver has ended its group. */
public enum OnLost {
    /** Builds a new group and carries on, as Mesa's GL driver does. */
    RECREATE,
    /** Keeps the dead group, so that whatever else it submits is refused. */
    STOP
}
