package dev.csfsim.scheduler.builtin;

import dev.csfsim.scheduler.policy.Context;
import dev.csfsim.scheduler.policy.GroupView;

/** What to do about an idle event, for policies that also ask for a tick when a group's last job completes. */
final class Idleness {
    private Idleness() {}

    /**
     * The event comes ahead of the last job's fence. A tick then would evict a group whose next job that fence is about
     * to release, and Linux 6.12 would carry the finished job's timeout over to it. So leave the tick to the completion.
     */
    static void tickUnlessCompletionFollows(Context context, GroupView group) {
        if (group.pendingJobs() == 0 || Integer.bitCount(group.emptyQueues()) < group.queueCount()) {
            context.tickNow();
        }
    }
}
