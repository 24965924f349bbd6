package dev.csfsim.bench.store;

import dev.csfsim.bench.result.Axis;
import dev.csfsim.workloads.load.Assignment;
import dev.csfsim.workloads.load.PortableScenario;
import java.util.List;

/**
 * What another machine needs to know to plan the same sweep. Only the csfsim that wrote it reads it.
 *
 * @param seed the seed that replaces the scenario's, if any
 * @param policy the policy that replaces the scenario's, if any
 * @param variedPolicies one for each value of the axis {@code policy}
 * @param files the traces and policies that come with it, by their paths on the machine that wrote it
 * @param histograms whether the sweep keeps histogram files
 */
public record Recipe(
        PortableScenario scenario,
        List<Assignment> assignments,
        List<Long> seed,
        List<PolicyName> policy,
        List<PolicyName> variedPolicies,
        List<Axis> axes,
        int seeds,
        boolean check,
        boolean histograms,
        List<String> files) {
    /**
     * How to find a policy again.
     *
     * @param given what the user called it
     * @param file its file, or an empty text for a built-in policy
     */
    public record PolicyName(String given, String name, String file) {}
}
