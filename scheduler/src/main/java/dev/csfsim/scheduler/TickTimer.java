package dev.csfsim.scheduler;

import dev.csfsim.events.DelayedWork;
import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Jiffies;

/** When the next tick comes. The policy and the scheduler share this one timer, as they do in the driver. */
final class TickTimer {
    private final Scheduler scheduler;
    private final EventLoop loop;
    private final Jiffies jiffies;
    private final DelayedWork work;
    private long dueNanos;

    TickTimer(Scheduler scheduler, Runnable tick) {
        this.scheduler = scheduler;
        this.loop = scheduler.board.loop();
        this.jiffies = scheduler.jiffies();
        this.work = jiffies.delayed("tick", tick);
    }

    void tickNow() {
        tickInJiffies(0);
    }

    void tickInJiffies(long delay) {
        if (!scheduler.isHalted()) {
            dueNanos = delay <= 0 ? loop.now() : jiffies.startOf(jiffies.now() + delay + 1);
            work.rearm(delay);
        }
    }

    void tickNextJiffy() {
        tickAt(jiffies.startOf(jiffies.now() + 1));
    }

    void tickAt(long nanos) {
        if (nanos <= loop.now()) {
            tickNow();
        } else if (!scheduler.isHalted()) {
            dueNanos = nanos;
            work.rearmAt(nanos);
        }
    }

    void tickBy(long nanos) {
        if (!work.isPending() || nanos < dueNanos) {
            tickAt(nanos);
        }
    }

    boolean isPending() {
        return work.isPending();
    }

    boolean isDue() {
        return work.isPending() && dueNanos <= loop.now();
    }

    void cancel() {
        work.cancel();
    }
}
