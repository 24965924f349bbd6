import org.jspecify.annotations.NullMarked;

/** Job traces, and the importers that make them from captures of real GPUs. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built later.
module dev.csfsim.traces {
    requires transitive dev.csfsim.base;
    requires transitive dev.csfsim.firmware;
    requires transitive dev.csfsim.scheduler;
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.core;

    exports dev.csfsim.traces;
    exports dev.csfsim.traces.formats to
            dev.csfsim.workloads,
            dev.csfsim.cli;
    exports dev.csfsim.traces.wsim;
}
