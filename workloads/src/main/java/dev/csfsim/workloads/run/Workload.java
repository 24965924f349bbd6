package dev.csfsim.workloads.run;

/** A source of requests: a synthetic process, a trace or a program. */
interface Workload {
    /** Arms its timers, once every client is enrolled. Nothing may be due at or after {@code limitNanos}. */
    void start(long limitNanos);

    /** Accounts for requests that were due but never reached the driver, as the run is over. */
    default void finish() {}
}
