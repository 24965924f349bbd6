package dev.csfsim.events;

/** The Linux error numbers that an ioctl or a fence can carry. */
public enum Errno {
    EPERM,
    ENOENT,
    EIO,
    E2BIG,
    EBADF,
    EAGAIN,
    ENOMEM,
    EACCES,
    EFAULT,
    EBUSY,
    EEXIST,
    ENODEV,
    EINVAL,
    ENOSPC,
    ETIME,
    ETIMEDOUT,
    ECANCELED
}
