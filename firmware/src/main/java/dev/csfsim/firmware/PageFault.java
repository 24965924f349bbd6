package dev.csfsim.firmware;

/**
 * An access that the MMU refused.
 *
 * @param addressSpace the AS slot that was used
 * @param address the first virtual address that failed
 * @param exceptionType the exception code of AS_FAULTSTATUS, such as 0xc3 for a miss at level 3
 * @param access what was tried
 */
public record PageFault(int addressSpace, long address, int exceptionType, Access access) {}
