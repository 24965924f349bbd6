package dev.csfsim.workloads.run;

import dev.csfsim.base.Units;
import dev.csfsim.firmware.Ledger;

/** A unit of a client's work whose latency is measured: a frame, an inference, a trace's row. */
public interface Request {
    /** Returns the index of its client in {@link Roster#clients()}. */
    int client();

    /** Returns the process that made it, as ledgers and tracers number them. */
    int process();

    /** Returns its number among all its client's requests, from 1. */
    long number();

    /** Returns its number among all the run's requests, from 1. */
    long serial();

    long dueNanos();

    /** Returns when its last fence signalled, or when the run ended if it is unfinished. */
    long endNanos();

    /** Returns the latency that it is allowed, or 0 if it has no deadline. */
    long deadlineNanos();

    /** Returns false for a request that was due during the warm-up. */
    boolean measured();

    Outcome outcome();

    /** Returns whether it failed because the driver took none of its jobs, and so has no latency. */
    boolean refused();

    /** Returns the work of its first job that ended with ETIMEDOUT: 0 if none did, and {@link Units#NEVER} for a hang. */
    default long timedOutWorkNanos() {
        return 0;
    }

    /** Returns how long it took on the device that a capture was made on, or a negative number if that is not known. */
    default long recordedLatencyNanos() {
        return -1;
    }

    /** Returns where its time went; closed once the request has ended. */
    Ledger ledger();

    default long latencyNanos() {
        return endNanos() - dueNanos();
    }

    /** Returns whether it has a deadline and took longer, whatever its outcome. */
    default boolean isLate() {
        return deadlineNanos() > 0 && latencyNanos() > deadlineNanos();
    }
}
