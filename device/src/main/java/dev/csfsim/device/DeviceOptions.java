package dev.csfsim.device;

/**
 * What a device does beyond simulating.
 *
 * @param check whether to verify the model's invariants after every event
 * @param maxDumps the most core dumps to keep
 * @param dumpSuccessfulJobs how many of the first successful jobs to dump as well
 */
public record DeviceOptions(boolean check, int maxDumps, int dumpSuccessfulJobs) {
    public static final DeviceOptions DEFAULT = new DeviceOptions(false, 0, 0);
}
