import org.jspecify.annotations.NullMarked;

/** The GPU as the driver sees it: slots, command streams, engines and interrupts, and the device presets. */
@NullMarked
module dev.csfsim.firmware {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.events;

    exports dev.csfsim.firmware;
}
