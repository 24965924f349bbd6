package dev.csfsim.cli;

import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.workloads.load.Examples;
import java.util.Iterator;

/** The names that shell completion offers. */
final class Candidates {
    private Candidates() {}

    /** The built-in policies. */
    static final class PolicyNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Policies.all().stream().map(PolicyType::name).iterator();
        }
    }

    /** The examples inside the jar. */
    static final class ExampleNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.names().iterator();
        }
    }
}
