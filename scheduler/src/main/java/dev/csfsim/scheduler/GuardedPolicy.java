package dev.csfsim.scheduler;

import dev.csfsim.scheduler.policy.Eviction;
import dev.csfsim.scheduler.policy.Plan;
import dev.csfsim.scheduler.policy.Policy;
import dev.csfsim.scheduler.policy.PolicyException;
import dev.csfsim.scheduler.policy.PolicyType;

/** Calls the policy, and blames it by name for whatever it throws. */
final class GuardedPolicy {
    private final String name;
    private final PolicyContext context;
    private final Policy policy;

    GuardedPolicy(PolicyType type, PolicyContext context) {
        this.name = type.name();
        this.context = context;
        this.policy = type.create();
    }

    private PolicyException failure(Throwable cause) {
        return new PolicyException(name, context.nowNanos(), cause);
    }

    void start() {
        try {
            policy.start(context);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void tick(Plan plan) {
        context.insideTick = true;
        try {
            policy.tick(context, plan);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
        context.insideTick = false;
    }

    void tickDone() {
        context.insideTick = true;
        try {
            policy.tickDone(context);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
        context.insideTick = false;
    }

    void groupPlaced(Group group) {
        context.insideTick = true;
        try {
            policy.groupPlaced(context, group.view);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
        context.insideTick = false;
    }

    void groupEvicted(Group group, Eviction why) {
        context.insideTick = true;
        try {
            policy.groupEvicted(context, group.view, why);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
        context.insideTick = false;
    }

    void groupCreated(Group group) {
        try {
            policy.groupCreated(context, group.view);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void groupRemoved(Group group) {
        try {
            policy.groupRemoved(context, group.view);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void jobPushed(Group group, int queue) {
        try {
            policy.jobPushed(context, group.view, queue);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void jobCompleted(Group group, int queue) {
        try {
            policy.jobCompleted(context, group.view, queue);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void groupIdle(Group group) {
        try {
            policy.groupIdle(context, group.view);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void groupUnblocked(Group group) {
        try {
            policy.groupUnblocked(context, group.view);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }

    void resetDone() {
        try {
            policy.resetDone(context);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            throw failure(e);
        }
    }
}
