package dev.csfsim.scheduler.policy;

import dev.csfsim.base.Setting;
import java.util.List;

/** A policy's view of the scheduler, and its one timer. The timer is disarmed as each tick begins. */
public interface Context {
    /** Virtual time. */
    long nowNanos();

    /** The kernel's coarse clock. */
    long jiffies();

    /** How many jiffies cover a time, rounded up. */
    long toJiffies(long nanos);

    /** The scenario's {@code driver.tick}. */
    long tickPeriodNanos();

    /** How many groups can be resident at once. */
    int slotCount();

    /** How many VMs the resident groups can come from. */
    int addressSpaceCount();

    /** The groups that hold slots, in slot order. Read-only, and valid until the callback returns. */
    List<GroupView> residents();

    /** The busy groups, resident or not, in no set order. Read-only, and valid until the callback returns. */
    List<GroupView> busyGroups();

    /** The value of a setting that the policy declares. */
    <T> T setting(Setting<T> setting);

    /** Asks for a tick at once. Asked during a tick, it comes at the start of the next jiffy. */
    void tickNow();

    /**
     * Sets the timer as the kernel would, in place of whatever was pending: the tick comes at the start of the jiffy
     * after the delay ends. A delay of 0 is {@link #tickNow}.
     */
    void tickInJiffies(long delay);

    /**
     * Asks for a tick at an exact instant, unless an earlier one is pending. Asked during a tick, it comes no sooner
     * than a microsecond later.
     */
    void tickBy(long nanos);

    /** Whether a tick has been asked for and has not begun. */
    boolean isTickPending();

    /** Withdraws the pending tick, unless the scheduler needs it to remove a dead group. */
    void cancelTick();
}
