import org.jspecify.annotations.NullMarked;

/** One assembled GPU and driver behind the uAPI, with reset, power management and core dumps. */
@NullMarked
module dev.csfsim.device {
    requires com.fasterxml.jackson.core;
    requires transitive dev.csfsim.scheduler;

    exports dev.csfsim.device;
    exports dev.csfsim.device.dump;
    exports dev.csfsim.device.uapi;
}
