package dev.csfsim.scheduler.builtin;

import dev.csfsim.scheduler.policy.GroupView;

/** Within a priority, serves one job from each group in order of creation. Groups with long jobs get more GPU time. */
final class RoundRobinPolicy extends TurnTakingPolicy {
    @Override
    public String name() {
        return "round-robin";
    }

    @Override
    public String description() {
        return "Strict priority; among equals, one job each in turn";
    }

    /** Read as unsigned, the distance puts the ids after the last one served ahead of those up to it. */
    @Override
    long rank(GroupView group, int lastServedId) {
        return Integer.toUnsignedLong(group.id() - lastServedId - 1);
    }
}
