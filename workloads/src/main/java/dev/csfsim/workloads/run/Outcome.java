package dev.csfsim.workloads.run;

/** How a request ended. */
public enum Outcome {
    /** Every fence signalled without an error. */
    OK,
    /** A fence carried an error, or the driver refused a submit. */
    FAILED,
    /** The run ended first. */
    UNFINISHED
}
