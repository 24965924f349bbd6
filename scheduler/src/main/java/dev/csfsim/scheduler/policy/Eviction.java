package dev.csfsim.scheduler.policy;

/** Why a healthy group lost its slot. */
public enum Eviction {
    /** The policy left it out of a plan. */
    TICK,
    /** The GPU went to sleep. */
    POWER,
    /** The GPU is being reset. */
    RESET
}
