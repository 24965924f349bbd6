import org.jspecify.annotations.NullMarked;

/** Scenarios, and the clients that act them out through the driver's uAPI. */
@NullMarked
module dev.csfsim.workloads {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.device;
    requires transitive dev.csfsim.firmware;
    requires transitive dev.csfsim.scheduler;
    requires transitive dev.csfsim.traces;
    requires org.snakeyaml.engine;

    exports dev.csfsim.workloads.load;
    exports dev.csfsim.workloads.run;
    exports dev.csfsim.workloads.scenario;
}
