import org.jspecify.annotations.NullMarked;

/** Groups, queues, jobs, the tick and timeouts; the policy interface and the built-in policies. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.csfsim.scheduler {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.events;
    requires transitive dev.csfsim.firmware;
    requires transitive dev.csfsim.heap;
    requires transitive dev.csfsim.mmu;
    requires org.slf4j;

    exports dev.csfsim.scheduler to
            dev.csfsim.device;
    exports dev.csfsim.scheduler.builtin;
    exports dev.csfsim.scheduler.policy;
    exports dev.csfsim.scheduler.spec;
}
