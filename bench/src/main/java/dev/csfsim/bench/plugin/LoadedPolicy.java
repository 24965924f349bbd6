package dev.csfsim.bench.plugin;

import dev.csfsim.scheduler.policy.PolicyType;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A policy, and the user's file that it came from, if any. */
public record LoadedPolicy(PolicyType type, @Nullable Path file) {}
