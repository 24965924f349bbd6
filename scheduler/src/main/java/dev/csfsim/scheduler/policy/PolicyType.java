package dev.csfsim.scheduler.policy;

import dev.csfsim.base.Setting;
import java.util.List;
import java.util.function.Supplier;

/** A policy by name, and the way to make an instance of it for each run. */
public record PolicyType(
        String name, String description, List<Setting<?>> settings, Supplier<? extends Policy> factory) {
    /** Copies the settings. */
    public PolicyType {
        settings = List.copyOf(settings);
    }

    /** Asks one instance for the name, the description and the settings. */
    public static PolicyType of(Supplier<? extends Policy> factory) {
        Policy sample = factory.get();
        return new PolicyType(sample.name(), sample.description(), sample.settings(), factory);
    }

    /** A fresh instance. */
    public Policy create() {
        return factory.get();
    }
}
