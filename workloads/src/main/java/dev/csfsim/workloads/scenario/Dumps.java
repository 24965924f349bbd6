package dev.csfsim.workloads.scenario;

/**
 * Which core dumps a run takes.
 *
 * @param limit the most dumps in a run
 * @param successfulJobs how many successful jobs to dump on request, besides faults and timeouts
 */
public record Dumps(int limit, int successfulJobs) {
    /** Faults and timeouts only. */
    public static final Dumps DEFAULT = new Dumps(8, 0);
}
