package dev.csfsim.device;

import dev.csfsim.events.DelayedWork;
import dev.csfsim.events.Jiffies;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Firmware;

/** Pings the firmware while it is meant to be running, and asks for a reset when it does not answer. */
final class Watchdog {
    private static final long ACK_TIMEOUT_NANOS = 100_000_000;

    private final Firmware firmware;
    private final DelayedWork ping;
    private final Work<Runnable> ackTimeout;
    private final long periodJiffies;

    Watchdog(Board board, Firmware firmware, Jiffies jiffies, Runnable scheduleReset) {
        this.firmware = firmware;
        this.periodJiffies = jiffies.fromNanos(board.spec().watchdogNanos());
        this.ping = jiffies.delayed("ping", this::ping);
        this.ackTimeout = board.loop().work("ping timeout", Phase.TIMER, () -> {
            board.log().error("FW ping timeout, scheduling a reset");
            scheduleReset.run();
        });
    }

    void start() {
        if (periodJiffies > 0) {
            ping.rearm(periodJiffies);
        }
    }

    void stop() {
        ping.cancel();
        ackTimeout.cancel();
    }

    private void ping() {
        if (firmware.ping()) {
            start();
        } else {
            ackTimeout.queueIn(ACK_TIMEOUT_NANOS);
        }
    }
}
