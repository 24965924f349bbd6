package dev.csfsim.traces;

/** How a job of a trace goes wrong. */
public enum JobFault {
    NONE(""),
    /** The job never completes. */
    HANG("hang"),
    /** After its work, the job's command stream raises a fatal event. */
    FATAL("fatal"),
    /** After its work, the job touches an unmapped address. */
    PAGE_FAULT("page_fault");

    private final String label;

    JobFault(String label) {
        this.label = label;
    }

    /** The text of the {@code fault} column. */
    public String label() {
        return label;
    }
}
