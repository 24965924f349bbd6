package dev.csfsim.scheduler;

/** What a group did to be ended. */
public enum GroupFailure {
    JOB_TIMEOUT("job timeout"),
    PROGRESS_TIMEOUT("progress timeout"),
    STREAM_FATAL("fatal stream error"),
    PAGE_FAULT("page fault"),
    HEAP_ERROR("tiler heap error");

    private final String description;

    GroupFailure(String description) {
        this.description = description;
    }

    /** In words, for people. */
    public String description() {
        return description;
    }
}
