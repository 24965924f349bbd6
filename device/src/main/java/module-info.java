import org.jspecify.annotations.NullMarked;

/** One assembled GPU and driver behind the uAPI, with reset, power management and core dumps. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.csfsim.device {
    requires com.fasterxml.jackson.core;
    requires transitive dev.csfsim.scheduler;

    exports dev.csfsim.device;
    exports dev.csfsim.device.dump to
            dev.csfsim.bench,
            dev.csfsim.cli;
    exports dev.csfsim.device.uapi;
}
