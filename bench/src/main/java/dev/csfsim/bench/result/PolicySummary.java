package dev.csfsim.bench.result;

import java.util.List;

/**
 * One policy of a comparison, averaged over the seeds.
 *
 * @param policy its name
 * @param clients each client's figures
 * @param utilisation the part of the time in which the GPU was busy
 * @param fairness Jain's index of GPU time per process and weight
 * @param overloaded whether any of its runs was overloaded
 * @param expect on how many seeds each {@code expect} line was met
 * @param figures the averages of the runs' further figures
 */
public record PolicySummary(
        String policy,
        List<ClientSummary> clients,
        double utilisation,
        double fairness,
        boolean overloaded,
        List<ExpectTally> expect,
        FigureValues figures) {
    /** Takes the components that release 0.1.0 had. */
    public PolicySummary(
            String policy,
            List<ClientSummary> clients,
            double utilisation,
            double fairness,
            boolean overloaded,
            List<ExpectTally> expect) {
        this(policy, clients, utilisation, fairness, overloaded, expect, FigureValues.NONE);
    }

    /** Tells whether every run met every {@code expect} line. */
    public boolean metExpectations() {
        return expect.stream().noneMatch(ExpectTally::wasMissed);
    }

    /** An {@code expect} line, and how many of the runs met it. */
    public record ExpectTally(String line, int met, int runs) {
        /** Tells whether any run missed it. */
        public boolean wasMissed() {
            return met < runs;
        }
    }
}
