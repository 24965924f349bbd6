package dev.csfsim.scheduler.spec;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Setting;
import dev.csfsim.base.Settings;
import dev.csfsim.base.Text;
import dev.csfsim.base.ValueType;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How the kernel and the driver are configured: a scenario's {@code driver} keys. */
public record DriverSpec(Settings settings) {
    private static final ValueType<Long> PERIOD =
            ValueType.time(TimeUnit.MICROSECONDS.toNanos(1), TimeUnit.DAYS.toNanos(1));

    /** The kernel's {@code CONFIG_HZ}. */
    public static final Setting<Integer> HZ =
            new Setting<>("hz", ValueType.integer(10, 100_000), 250, "Jiffies a second: the kernel's CONFIG_HZ");

    /** The rotation period. */
    public static final Setting<Long> TICK = new Setting<>(
            "tick", PERIOD, TimeUnit.MILLISECONDS.toNanos(10), "The rotation period, rounded up to jiffies");

    /** How long a job may take. */
    public static final Setting<Long> JOB_TIMEOUT = new Setting<>(
            "job_timeout", PERIOD, TimeUnit.SECONDS.toNanos(5), "How long a job may take before its group is ended");

    /** What starts and stops the job timeout. */
    public static final Setting<TimeoutRule> TIMEOUT_RULE = new Setting<>(
            "timeout_rule", TimeoutRule.TYPE, TimeoutRule.LINUX_6_12, "Which kernel's job timeout to follow");

    /** Every key. */
    public static final List<Setting<?>> SETTINGS = List.of(HZ, TICK, JOB_TIMEOUT, TIMEOUT_RULE);

    /** Linux 6.12.121 at 250 Hz. */
    public static final DriverSpec DEFAULT = new DriverSpec(Settings.EMPTY);

    /** Replaces one key with a value as a user writes it, or throws {@link BadValueException}. */
    public DriverSpec with(String key, String text) {
        for (Setting<?> setting : SETTINGS) {
            if (setting.key().equals(key)) {
                return new DriverSpec(settings.withText(setting, text));
            }
        }
        List<String> keys = SETTINGS.stream().map(Setting::key).toList();
        throw new BadValueException("the driver has no setting " + Text.quote(key), Names.help(key, keys));
    }

    /** Jiffies a second. */
    public int hz() {
        return settings.get(HZ);
    }

    /** The rotation period. */
    public long tickNanos() {
        return settings.get(TICK);
    }

    /** How long a job may take. */
    public long jobTimeoutNanos() {
        return settings.get(JOB_TIMEOUT);
    }

    /** Which kernel's job timeout to follow. */
    public TimeoutRule timeoutRule() {
        return settings.get(TIMEOUT_RULE);
    }
}
