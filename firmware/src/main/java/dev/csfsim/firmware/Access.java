package dev.csfsim.firmware;

/** How the GPU touches memory. */
public enum Access {
    EXECUTE(1),
    READ(2),
    WRITE(3);

    private final int code;

    Access(int code) {
        this.code = code;
    }

    /** The access type field of AS_FAULTSTATUS. */
    public int code() {
        return code;
    }
}
