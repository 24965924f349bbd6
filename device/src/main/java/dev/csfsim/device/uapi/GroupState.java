package dev.csfsim.device.uapi;

/**
 * The answer of GROUP_GET_STATE.
 *
 * @param innocent the group was lost to a reset that another one caused
 * @param fatalQueues a bit for each queue that met a fatal fault
 */
public record GroupState(boolean timedOut, boolean innocent, int fatalQueues) {
    public boolean fatalFault() {
        return fatalQueues != 0;
    }

    /** Whether the group takes no more jobs. */
    public boolean isLost() {
        return timedOut || innocent || fatalFault();
    }
}
