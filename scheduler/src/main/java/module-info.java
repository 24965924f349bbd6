import org.jspecify.annotations.NullMarked;

/** Groups, queues, jobs, the tick and timeouts; the policy interface and the built-in policies. */
@NullMarked
module dev.csfsim.scheduler {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.events;
    requires transitive dev.csfsim.firmware;
    requires transitive dev.csfsim.heap;
    requires transitive dev.csfsim.mmu;
    requires org.slf4j;

    exports dev.csfsim.scheduler;
    exports dev.csfsim.scheduler.builtin;
    exports dev.csfsim.scheduler.policy;
}
