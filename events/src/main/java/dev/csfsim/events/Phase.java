package dev.csfsim.events;

/** Orders timers that are due at the same instant. Within a phase, the one armed first fires first. */
public enum Phase {
    HARDWARE,
    TIMER,
    USER
}
