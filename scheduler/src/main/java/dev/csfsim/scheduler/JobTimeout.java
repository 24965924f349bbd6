package dev.csfsim.scheduler;

import dev.csfsim.events.DelayedWork;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import org.jspecify.annotations.Nullable;

/** The timer that ends a group when a queue of it takes too long. Kernels differ in what starts and stops it. */
abstract sealed class JobTimeout permits DrmJobTimeout, MainlineJobTimeout {
    final Queue queue;
    final DelayedWork timer;
    final long fullJiffies;

    private final Scheduler scheduler;
    private @Nullable Work<Runnable> retry;

    JobTimeout(Scheduler scheduler, Queue queue) {
        this.scheduler = scheduler;
        this.queue = queue;
        this.timer = scheduler.jiffies().delayed("job timeout", this::expire);
        this.fullJiffies = scheduler.jiffies().fromNanos(scheduler.driver.jobTimeoutNanos());
    }

    static JobTimeout of(Scheduler scheduler, Queue queue) {
        return switch (scheduler.driver.timeoutRule()) {
            case LINUX_6_12 -> new DrmJobTimeout(scheduler, queue);
            case MAINLINE -> new MainlineJobTimeout(scheduler, queue);
        };
    }

    /** A job left the backlog. */
    void handedOver() {}

    /** A job entered the ring. */
    abstract void pushed();

    /** A job in the ring ended. */
    void completed() {}

    /** A finished job was freed. */
    void freed() {}

    /** The group was given a slot. */
    abstract void placed();

    /** The group left its slot. */
    abstract void evicted();

    /** A reset begins. */
    void stop() {
        timer.cancel();
    }

    /** A reset, or the handling of this timeout, is over. */
    abstract void restart();

    /** The jiffies that the timer has to go; zero or less if it is not pending or is due. */
    final long jiffiesLeft() {
        return timer.isPending() ? timer.expires() - scheduler.jiffies().now() : 0;
    }

    private void expire() {
        if (!queue.hasPendingJob()) {
            return;
        }
        if (scheduler.lock.isHeld()) {
            if (retry == null) {
                retry = scheduler.board.loop().work("job timeout retry", Phase.TIMER, this::expire);
            }
            scheduler.lock.await(retry);
            return;
        }
        scheduler.board.log().warn("job timeout");
        queue.stopWork();
        scheduler.groups.timeOut(queue.group, GroupFailure.JOB_TIMEOUT);
        restart();
        queue.restartWork();
    }
}
