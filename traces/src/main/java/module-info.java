import org.jspecify.annotations.NullMarked;

/** Job traces, and the importers that make them from captures of real GPUs. */
@NullMarked
module dev.csfsim.traces {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.firmware;
    requires transitive dev.csfsim.scheduler;
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.core;

    exports dev.csfsim.traces;
    exports dev.csfsim.traces.formats;
    exports dev.csfsim.traces.wsim;
}
