package dev.csfsim.bench;

/** A fault in csfsim itself, such as a broken invariant. The message says how to repeat it. */
public final class SimulationDefect extends RuntimeException {
    private static final long serialVersionUID = 1;

    SimulationDefect(String scenario, String policy, long seed, Throwable cause) {
        super("simulating " + scenario + " with --policy " + policy + " --seed " + seed + " failed: " + cause, cause);
    }
}
