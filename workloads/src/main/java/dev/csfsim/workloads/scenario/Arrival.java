package dev.csfsim.workloads.scenario;

import dev.csfsim.base.Amount;

/** When a client's requests are due. */
public sealed interface Arrival {
    /** Whether a seed changes the times. */
    default boolean isRandom() {
        return false;
    }

    /**
     * {@code burst} requests each period, the first at the client's start.
     *
     * @param periodNanos fractional, so that 60 Hz does not drift
     */
    record Every(double periodNanos, int burst) implements Arrival {
        /** When period {@code index}, counted from 0, begins after the client's start. */
        public long offsetNanos(long index) {
            return Math.round(index * periodNanos);
        }
    }

    /** Exponential gaps between requests. */
    record Poisson(double perSecond) implements Arrival {
        @Override
        public boolean isRandom() {
            return true;
        }
    }

    /** A closed loop of {@code requests}: a new one is due {@code pause} after one ends. */
    record InFlight(int requests, Amount pause) implements Arrival {
        @Override
        public boolean isRandom() {
            return pause.isRandom();
        }
    }

    /** One request each time a request of the named client, synthetic or traced, ends. */
    record After(String client) implements Arrival {}
}
