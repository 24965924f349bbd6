package dev.csfsim.device;

import dev.csfsim.base.Settings;
import dev.csfsim.device.dump.CoreDumps;
import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import dev.csfsim.events.Jiffies;
import dev.csfsim.events.Phase;
import dev.csfsim.firmware.Board;
import dev.csfsim.firmware.DeviceFault;
import dev.csfsim.firmware.DeviceSpec;
import dev.csfsim.firmware.Firmware;
import dev.csfsim.firmware.Latency;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.heap.TilerOomHandler;
import dev.csfsim.mmu.Mmu;
import dev.csfsim.mmu.MmuFaultHandler;
import dev.csfsim.scheduler.DriverEvents;
import dev.csfsim.scheduler.Group;
import dev.csfsim.scheduler.GroupFailure;
import dev.csfsim.scheduler.Scheduler;
import dev.csfsim.scheduler.SchedulerHost;
import dev.csfsim.scheduler.policy.ClientInfo;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.scheduler.spec.DriverSpec;
import dev.csfsim.scheduler.spec.SignalPath;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One GPU with its driver, just booted at time zero. Clients reach it through {@link #open}, and time passes when the
 * board's loop runs. A real preset has timers that never run out, so run the loop to an instant or stop it.
 */
public final class Device {
    private final Board board;
    private final Mmu mmu;
    private final Firmware firmware;
    private final Devfreq devfreq;
    private final EnergyMeter energy;
    private final Lifecycle lifecycle;
    private final Scheduler scheduler;
    private final Driver driver;
    private final CoreDumps dumps;

    /** Assembles the device. The seed keys the draws of its latencies. */
    public Device(
            DeviceSpec spec,
            DriverSpec driverSpec,
            PolicyType policy,
            Settings policySettings,
            long seed,
            Tracer tracer,
            DeviceOptions options) {
        DriverSpec mechanism = driverSpec.over(policy.driver());
        board = new Board(spec, seed, tracer, mechanism.kernel());
        mmu = new Mmu(board);
        firmware = new Firmware(
                board, mmu, mechanism.signalPath() == SignalPath.IRQ_THREAD ? Latency.IRQ_THREAD : Latency.IRQ);
        dumps = new CoreDumps(board, mmu, firmware, options.maxDumps(), options.dumpSuccessfulJobs());
        var jiffies = new Jiffies(board.loop(), mechanism.hz());
        var gpuTimes = new GpuTimes();
        energy = new EnergyMeter(spec, firmware, gpuTimes);
        devfreq = new Devfreq(board, firmware, jiffies, energy);
        lifecycle = new Lifecycle(board, firmware, mmu, devfreq, jiffies, this::scheduler);
        mmu.flushes().watch(firmware::isFlushStuck, lifecycle::scheduleReset);
        var events = new DriverEvents(board.loop(), firmware);
        scheduler = new Scheduler(board, firmware, mmu, mechanism, policy, policySettings, events, new Host());
        events.connect(
                scheduler,
                new MmuFaultHandler(board, mmu, scheduler::reportMmuFault),
                new TilerOomHandler(board, firmware));
        var invariants = new Invariants(board, firmware, mmu, scheduler, lifecycle);
        driver = new Driver(board, mmu, scheduler, lifecycle, new FlushPage(firmware, lifecycle), gpuTimes, invariants);
        if (options.check()) {
            board.loop().afterEachEvent(invariants::verify);
        }
    }

    /** The clock, the kernel log and the counters. */
    public Board board() {
        return board;
    }

    /** Opens the render node for a process. Only a privileged one may ask for a priority above medium. */
    public DeviceFile open(ClientInfo client, boolean privileged) {
        if (isLost()) {
            throw new DriverException(Errno.ENODEV, "the device is lost");
        }
        return new DeviceFile(driver, client, privileged);
    }

    /** Breaks the GPU at an instant that is not in the past. */
    public void injectFault(DeviceFault fault, long atNanos) {
        board.loop()
                .work("device fault", Phase.HARDWARE, () -> firmware.inject(fault))
                .queueAt(atNanos);
    }

    /** Whether the firmware failed to boot after a reset, which leaves the device unusable for good. */
    public boolean isLost() {
        return lifecycle.isUnplugged();
    }

    /** Whether the firmware failed to boot on a wake-up. The GPU then stays off, and its files stay open. */
    public boolean failedToWake() {
        return lifecycle.failedToWake();
    }

    /** The time so far at each clock, and asleep. */
    public PowerReport power() {
        return devfreq.report();
    }

    /** How long any stream has been running, up to now. */
    public long busyNanos() {
        return firmware.busyNanos();
    }

    /** The work done for a client up to now, by its destroyed groups too. */
    public long gpuNanos(int client) {
        return driver.gpuTimes().nanos(client);
    }

    /** The estimated dynamic energy up to now, or empty if the device's voltages are unknown. */
    public OptionalDouble energyJoules() {
        return energy.joules();
    }

    /** One process's share of {@link #energyJoules()}, by the work done for it at each clock. */
    public OptionalDouble energyJoules(int process) {
        return energy.joules(process);
    }

    /** The memory in use, by all clients. */
    public long usedBytes() {
        return mmu.memory().usedBytes();
    }

    /** The most memory that a client has held. */
    public long peakBytes(int client) {
        return mmu.memory().peakBytes(client);
    }

    /** The jobs whose fences have not signalled, by group, queue and age. */
    public List<UnfinishedJob> unfinishedJobs() {
        List<UnfinishedJob> jobs = new ArrayList<>();
        scheduler.forEachUnfinished(job -> {
            Group group = job.group();
            jobs.add(new UnfinishedJob(group.process().name(), group.id(), job.queue(), job.tag(), job.waitsFor()));
        });
        return jobs;
    }

    /** The core dumps taken so far, and the switch that asks for more. */
    @SuppressWarnings("exports") // For bench alone: users read a dump from its file.
    public CoreDumps dumps() {
        return dumps;
    }

    /** Verifies the model's invariants, and throws {@link IllegalStateException} on the first that is broken. */
    public void check() {
        driver.invariants().verify();
    }

    private Scheduler scheduler() {
        return scheduler;
    }

    /** Routes the scheduler's calls to power management, devfreq and core dumps. */
    private final class Host implements SchedulerHost {
        @Override
        public boolean wake() {
            return lifecycle.wake();
        }

        @Override
        public void keepAwake(boolean hold) {
            lifecycle.keepAwake(hold);
        }

        @Override
        public void recordBusy() {
            devfreq.recordBusy();
        }

        @Override
        public void recordIdle() {
            devfreq.recordIdle();
        }

        @Override
        public void scheduleReset() {
            lifecycle.scheduleReset();
        }

        @Override
        public boolean resetPending() {
            return lifecycle.isResetPending();
        }

        @Override
        public void groupFailed(Group group, GroupFailure why) {
            dumps.groupFailed(group, why);
        }

        @Override
        public void jobFaulted(Group group, int queue) {
            dumps.jobFaulted(group, queue);
        }

        @Override
        public void jobDone(Group group) {
            dumps.jobDone(group);
        }
    }
}
