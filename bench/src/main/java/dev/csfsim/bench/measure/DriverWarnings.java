package dev.csfsim.bench.measure;

import dev.csfsim.base.Setting;
import dev.csfsim.base.Units;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.device.Device;
import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Jiffies;
import dev.csfsim.firmware.Kernel;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.scheduler.policy.Priority;
import dev.csfsim.scheduler.spec.DriverSpec;
import dev.csfsim.scheduler.spec.SignalPath;
import dev.csfsim.scheduler.spec.SubmitPath;
import dev.csfsim.workloads.run.RunClient;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a reader should know about the driver that a run simulated. */
final class DriverWarnings {
    /** The policies that stand for a kernel whose uAPI has no realtime priority. It came with Linux 6.13. */
    private static final Set<String> WITHOUT_REALTIME = Set.of("panthor", "panthor-2024");

    private DriverWarnings() {}

    static List<String> of(Scenario scenario, PolicyType policy, List<RunClient> clients, Device device) {
        List<String> warnings = new ArrayList<>();
        DriverSpec driver = scenario.driver().over(policy.driver());
        boolean oldKernel = WITHOUT_REALTIME.contains(policy.name()) && driver.kernel() == Kernel.LINUX_6_12;
        if (oldKernel && clients.stream().anyMatch(client -> client.priority() == Priority.REALTIME)) {
            warnings.add(
                    "Linux 6.12 refuses a realtime group with EINVAL, so this needs a later kernel, such as that of panthor-7.3. The run used the realtime level that 6.12's scheduler has but does not offer.");
        }
        if (driver.submitPath() == SubmitPath.PER_PRIORITY || driver.signalPath() == SignalPath.IRQ_THREAD) {
            warnings.add(
                    "driver.submit_workers=per_priority and driver.signal_from=irq_thread are modelled from their postings, and were not run against their code.");
        }
        for (Setting<Long> timer : List.of(DriverSpec.TICK, DriverSpec.JOB_TIMEOUT)) {
            rounded(scenario.driver(), timer).ifPresent(warnings::add);
        }
        if (device.failedToWake()) {
            warnings.add(
                    "The GPU failed to wake and stayed off, so every later job failed, and any that was already in a ring never ended.");
        }
        long dropped = device.dumps().dropped();
        if (dropped > 0) {
            warnings.add("The limit on core dumps was reached, and " + dropped
                    + " more were not taken; dumps.limit raises it.");
        }
        return warnings;
    }

    private static Optional<String> rounded(DriverSpec driver, Setting<Long> timer) {
        long wanted = driver.settings().get(timer);
        if (!driver.settings().has(timer) || wanted == Units.NEVER) {
            return Optional.empty();
        }
        var jiffies = new Jiffies(new EventLoop(), driver.hz());
        long count = jiffies.fromNanos(wanted);
        long inForce = jiffies.startOf(count);
        // A jiffy need not be a whole number of nanoseconds.
        if (Math.abs(inForce - wanted) <= count) {
            return Optional.empty();
        }
        return Optional.of("driver." + timer.key() + "=" + Units.formatTime(wanted) + " is rounded up to "
                + Units.formatTime(Wording.threeDigits((double) inForce)) + ", since timers count jiffies of "
                + Units.formatTime(Wording.threeDigits((double) jiffies.startOf(1)))
                + "; driver.hz sets their length.");
    }
}
