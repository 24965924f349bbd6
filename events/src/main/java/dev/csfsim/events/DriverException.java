package dev.csfsim.events;

/** A call that the driver refuses, with the errno that it would return. */
public final class DriverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Errno errno;

    /** The reason says which check failed, which an errno alone does not. */
    public DriverException(Errno errno, String reason) {
        super(errno + ": " + reason);
        this.errno = errno;
    }

    /** What the ioctl returns. */
    public Errno errno() {
        return errno;
    }
}
