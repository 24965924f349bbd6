package dev.csfsim.device;

import dev.csfsim.events.DelayedWork;
import dev.csfsim.events.Jiffies;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.Governor;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the GPU's clock, and keeps the time spent at each. Load is what the scheduler reports, as in the driver:
 * the GPU is busy from a push until a tick finds every group idle.
 */
final class Devfreq {
    private static final long POLL_NANOS = 50_000_000;
    private static final int UP_PERCENT = 45;
    private static final int KEEP_PERCENT = 40;
    private static final int TARGET_PERCENT = 43;

    private final Board board;
    private final Firmware firmware;
    private final List<Long> clocks;
    private final long[] nanosAtClock;
    private final DelayedWork poll;
    private final long pollJiffies;
    private final boolean polls;
    private int level;
    private boolean powered = true;
    private long asleepNanos;
    private long levelSince;
    private boolean busy;
    private long busySince;
    private long busyNanos;
    private long windowStart;

    Devfreq(Board board, Firmware firmware, Jiffies jiffies) {
        this.board = board;
        this.firmware = firmware;
        this.clocks = board.spec().clocks();
        this.nanosAtClock = new long[clocks.size()];
        this.poll = jiffies.delayed("devfreq", this::poll);
        this.pollJiffies = jiffies.fromNanos(POLL_NANOS);
        Governor governor = board.spec().governor();
        this.polls = governor.kind() == Governor.Kind.SIMPLE_ONDEMAND && clocks.size() > 1;
        this.level = switch (governor.kind()) {
            case SIMPLE_ONDEMAND, PERFORMANCE -> clocks.size() - 1;
            case POWERSAVE -> 0;
            case FIXED -> levelAtLeast(clocks, governor.hertz());
        };
        if (clocks.get(level) != firmware.clock()) {
            firmware.setClock(clocks.get(level));
        }
        board.tracer().clock(board.now(), clocks.get(level));
        startWindow();
    }

    /** The operating point that {@code simple_ondemand} moves to after a window with this load. */
    static int onDemand(List<Long> clocks, int level, long busyNanos, long totalNanos) {
        if (totalNanos == 0 || busyNanos * 100 > totalNanos * UP_PERCENT) {
            return clocks.size() - 1;
        }
        if (busyNanos * 100 > totalNanos * KEEP_PERCENT) {
            return level;
        }
        double load = (double) busyNanos / totalNanos;
        return levelAtLeast(clocks, (long) (load * clocks.get(level) * 100 / TARGET_PERCENT));
    }

    void recordBusy() {
        if (!busy) {
            busy = true;
            busySince = board.now();
        }
    }

    void recordIdle() {
        if (busy) {
            busy = false;
            busyNanos += board.now() - busySince;
        }
    }

    /** Stops polling. The operating point is kept for the next wake. */
    void suspend() {
        settle();
        powered = false;
        poll.cancel();
        board.tracer().clock(board.now(), 0);
    }

    void resume() {
        settle();
        powered = true;
        board.tracer().clock(board.now(), clocks.get(level));
        startWindow();
    }

    PowerReport report() {
        settle();
        List<PowerReport.AtClock> times = new ArrayList<>();
        for (int i = 0; i < nanosAtClock.length; i++) {
            times.add(new PowerReport.AtClock(clocks.get(i), nanosAtClock[i]));
        }
        return new PowerReport(asleepNanos, times);
    }

    private void poll() {
        long now = board.now();
        long load = busyNanos + (busy ? now - busySince : 0);
        int next = onDemand(clocks, level, load, now - windowStart);
        if (next != level) {
            settle();
            level = next;
            firmware.setClock(clocks.get(level));
            board.count(Counter.CLOCK_CHANGES);
            board.tracer().clock(now, clocks.get(level));
        }
        startWindow();
    }

    private void startWindow() {
        windowStart = board.now();
        busySince = windowStart;
        busyNanos = 0;
        if (polls) {
            poll.rearm(pollJiffies);
        }
    }

    private void settle() {
        long elapsed = board.now() - levelSince;
        levelSince = board.now();
        if (powered) {
            nanosAtClock[level] += elapsed;
        } else {
            asleepNanos += elapsed;
        }
    }

    private static int levelAtLeast(List<Long> clocks, long hertz) {
        int level = 0;
        while (level < clocks.size() - 1 && clocks.get(level) < hertz) {
            level++;
        }
        return level;
    }
}
