package dev.csfsim.device;

import dev.csfsim.events.Jiffies;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.Latency;
import dev.csfsim.firmware.Ledger;
import dev.csfsim.mmu.Flushes;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.scheduler.Scheduler;
import java.util.function.Supplier;

/**
 * Runtime power management and reset. They are one state machine because they exclude each other: a reset waits for
 * the device to be awake, and the device stays awake through a reset.
 */
final class Lifecycle {
    /** What the device is doing. */
    private enum State {
        ACTIVE,
        SUSPENDING,
        SUSPENDED,
        RESUMING,
        RESETTING,
        /** The firmware did not boot on a wake-up. The device stays suspended, and its files stay open. */
        RESUME_FAILED,
        /** The firmware did not boot after a reset, and the device is gone for good. */
        UNPLUGGED
    }

    private final Board board;
    private final Firmware firmware;
    private final Mmu mmu;
    private final Supplier<Scheduler> scheduler;
    private final Devfreq devfreq;
    private final Mcu mcu;
    private final Delay poweringDown;
    private final Watchdog watchdog;
    private final Work<Runnable> autosuspend;
    private final Work<Runnable> reset;
    private final long autosuspendNanos;
    private State state = State.ACTIVE;
    private boolean keptAwake;
    private boolean wakeWanted;
    private boolean resetPending;
    private long lastBusyNanos;

    /** The scheduler comes late, because it is built with this as its host. */
    Lifecycle(
            Board board, Firmware firmware, Mmu mmu, Devfreq devfreq, Jiffies jiffies, Supplier<Scheduler> scheduler) {
        this.board = board;
        this.firmware = firmware;
        this.mmu = mmu;
        this.scheduler = scheduler;
        this.devfreq = devfreq;
        this.mcu = new Mcu(board, firmware);
        this.poweringDown = new Delay(board.loop(), "power down");
        this.watchdog = new Watchdog(board, firmware, jiffies, this::scheduleReset);
        this.autosuspend = board.loop().work("autosuspend", Phase.TIMER, this::suspendIfIdle);
        this.reset = board.loop().work("reset", Phase.TIMER, this::startReset);
        this.autosuspendNanos = board.spec().autosuspendNanos();
        watchdog.start();
        markBusy();
    }

    boolean isPowered() {
        return state != State.SUSPENDED && state != State.RESUME_FAILED && state != State.UNPLUGGED;
    }

    /** Whether user space sees the GPU's registers, which it does not on the way to sleep or back. */
    boolean isAwake() {
        return state == State.ACTIVE || state == State.RESETTING;
    }

    boolean isUnplugged() {
        return state == State.UNPLUGGED;
    }

    boolean failedToWake() {
        return state == State.RESUME_FAILED;
    }

    /** Returns whether the device has power. If not it starts waking, and resumes the scheduler when it is up. */
    boolean wake() {
        switch (state) {
            case ACTIVE -> markBusy();
            case SUSPENDING -> wakeWanted = true;
            case SUSPENDED -> startResume();
            case RESUMING, RESUME_FAILED, RESETTING, UNPLUGGED -> {}
        }
        return state == State.ACTIVE || state == State.RESETTING || state == State.UNPLUGGED;
    }

    /** Takes or drops the scheduler's hold on the power. */
    void keepAwake(boolean keep) {
        keptAwake = keep;
        markBusy();
    }

    void scheduleReset() {
        if (resetPending || state == State.UNPLUGGED) {
            return;
        }
        resetPending = true;
        if (state == State.ACTIVE) {
            reset.queue();
        }
    }

    boolean isResetPending() {
        return resetPending;
    }

    /** Every push comes through here, so it leaves an armed timer alone, to be put off when it fires. */
    private void markBusy() {
        lastBusyNanos = board.now();
        if (autosuspendNanos > 0 && !keptAwake && !autosuspend.isPending()) {
            autosuspend.queueIn(autosuspendNanos);
        }
    }

    private void suspendIfIdle() {
        if (keptAwake || resetPending || state != State.ACTIVE) {
            return;
        }
        long idleNanos = board.now() - lastBusyNanos;
        if (idleNanos < autosuspendNanos) {
            autosuspend.queueIn(autosuspendNanos - idleNanos);
            return;
        }
        state = State.SUSPENDING;
        watchdog.stop();
        scheduler.get().suspend(() -> mcu.halt(this::powerDown));
    }

    /** Models {@code panthor_mmu_suspend()} and {@code panthor_gpu_suspend()}: a flush for each address space, then a soft reset. */
    private void powerDown() {
        Flushes flushes = mmu.flushes();
        long nanos = flushes.drawNanos(mmu.addressSpaces().enabledCount()) + board.latency(Latency.RESET);
        poweringDown.after(nanos, this::finishSuspend);
    }

    private void finishSuspend() {
        mmu.addressSpaces().dropAll();
        devfreq.suspend();
        state = State.SUSPENDED;
        if (wakeWanted) {
            wakeWanted = false;
            startResume();
        }
    }

    private void startResume() {
        state = State.RESUMING;
        board.count(Counter.WAKEUPS);
        devfreq.resume();
        mcu.wake(this::finishResume, this::failResume);
    }

    private void failResume() {
        state = State.RESUME_FAILED;
        board.tracer().mark(board.now(), "wake-up failed", Ledger.NOBODY);
        firmware.powerOff();
        devfreq.suspend();
        scheduler.get().resumeFailed();
    }

    private void finishResume() {
        becomeActive();
        if (resetPending) {
            reset.queue();
        }
        scheduler.get().resume();
    }

    private void startReset() {
        state = State.RESETTING;
        board.count(Counter.RESETS);
        board.tracer().mark(board.now(), "reset", Ledger.NOBODY);
        watchdog.stop();
        scheduler.get().preReset(() -> {
            mmu.preReset();
            mcu.reset(this::finishReset, this::unplug);
        });
    }

    private void finishReset() {
        resetPending = false;
        becomeActive();
        mmu.postReset();
        scheduler.get().postReset(false);
    }

    private void becomeActive() {
        mmu.addressSpaces().enableFirmware();
        state = State.ACTIVE;
        watchdog.start();
        markBusy();
    }

    private void unplug() {
        state = State.UNPLUGGED;
        resetPending = false;
        board.log().error("Failed to boot MCU after reset, making device unusable.");
        board.tracer().mark(board.now(), "device lost", Ledger.NOBODY);
        firmware.powerOff();
        devfreq.suspend();
        mmu.postReset();
        scheduler.get().postReset(true);
    }
}
