package dev.csfsim.cli;

/** The exit statuses. */
final class Exit {
    static final int DONE = 0;
    static final int EXPECTATION_MISSED = 1;
    static final int BAD_INPUT = 2;
    static final int DEFECT = 3;

    private Exit() {}
}
