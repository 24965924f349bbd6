package dev.csfsim.scheduler.policy;

/** A policy threw, or gave an impossible answer. The cause's stack trace holds the line in the policy's code. */
public final class PolicyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String policy;
    private final long nanos;

    /** The policy with this name failed at this virtual time. */
    public PolicyException(String policy, long nanos, Throwable cause) {
        super("policy `" + policy + "` failed at " + nanos + " ns: " + cause, cause);
        this.policy = policy;
        this.nanos = nanos;
    }

    /** The policy's name. */
    public String policy() {
        return policy;
    }

    /** The virtual time of the failure. */
    public long nanos() {
        return nanos;
    }
}
