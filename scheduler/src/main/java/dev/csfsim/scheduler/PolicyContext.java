package dev.csfsim.scheduler;

import dev.csfsim.base.Setting;
import dev.csfsim.base.Settings;
import dev.csfsim.scheduler.policy.Context;
import dev.csfsim.scheduler.policy.GroupView;
import java.util.List;

/** The scheduler as a policy sees it. */
final class PolicyContext implements Context {
    private static final long LEAST_SLICE_NANOS = 1_000;

    /** Longer than any run, and short enough to convert to nanoseconds at any CONFIG_HZ. */
    private static final long NEVER_JIFFIES = 1L << 36;

    private final Scheduler scheduler;
    private final Settings settings;
    private final ViewList residents = new ViewList();
    private final ViewList busyGroups = new ViewList();

    /** A tick that asked for another at once would never let time pass. */
    boolean insideTick;

    PolicyContext(Scheduler scheduler, Settings settings) {
        this.scheduler = scheduler;
        this.settings = settings;
    }

    @Override
    public long nowNanos() {
        return scheduler.board.loop().now();
    }

    @Override
    public long jiffies() {
        return scheduler.jiffies().now();
    }

    @Override
    public long toJiffies(long nanos) {
        return scheduler.jiffies().fromNanos(nanos);
    }

    @Override
    public long tickPeriodNanos() {
        return scheduler.driver.tickNanos();
    }

    @Override
    public int slotCount() {
        return scheduler.slots.count();
    }

    @Override
    public int addressSpaceCount() {
        return scheduler.slots.userAddressSpaces();
    }

    @Override
    public List<GroupView> residents() {
        residents.restart();
        for (int rest = scheduler.slots.usedMask(); rest != 0; rest &= rest - 1) {
            residents.append(scheduler.slots.lowestOf(rest).view);
        }
        return residents;
    }

    @Override
    public List<GroupView> busyGroups() {
        busyGroups.restart();
        List<Group> pending = scheduler.groups.pending;
        for (int i = 0; i < pending.size(); i++) {
            if (pending.get(i).isBusy()) {
                busyGroups.append(pending.get(i).view);
            }
        }
        return busyGroups;
    }

    @Override
    public <T> T setting(Setting<T> setting) {
        return settings.get(setting);
    }

    @Override
    public void tickNow() {
        if (insideTick) {
            scheduler.timer.tickNextJiffy();
        } else {
            scheduler.timer.tickNow();
        }
    }

    @Override
    public void tickInJiffies(long delay) {
        if (delay < 0) {
            throw new IllegalArgumentException("a tick cannot come " + -delay + " jiffies ago");
        }
        if (delay == 0) {
            tickNow();
        } else {
            scheduler.timer.tickInJiffies(Math.min(delay, NEVER_JIFFIES));
        }
    }

    @Override
    public void tickBy(long nanos) {
        scheduler.timer.tickBy(insideTick ? Math.max(nanos, nowNanos() + LEAST_SLICE_NANOS) : nanos);
    }

    @Override
    public boolean isTickPending() {
        return scheduler.timer.isPending();
    }

    @Override
    public void cancelTick() {
        if (!scheduler.slots.holdsDoomedGroup()) {
            scheduler.timer.cancel();
        }
    }
}
