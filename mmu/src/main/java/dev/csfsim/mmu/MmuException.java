package dev.csfsim.mmu;

import dev.csfsim.firmware.PageFault;

/** The exception codes that the MMU raises, and the fault status word that carries them. */
public final class MmuException {
    /** No valid entry; add the level at which the walk stopped. */
    public static final int TRANSLATION_FAULT = 0xc0;

    /** The leaf forbids the access; add its level. */
    public static final int PERM_FAULT = 0xc8;

    /** The address has more bits than the MMU translates. */
    public static final int ADDR_SIZE_FAULT_IN = 0xe0;

    private static final int LEVELS = 4;

    private MmuException() {}

    /** The name that the driver prints for a code. */
    public static String name(int code) {
        int level = code % LEVELS;
        return switch (code - level) {
            case TRANSLATION_FAULT -> "TRANSLATION_FAULT_" + level;
            case PERM_FAULT -> "PERM_FAULT_" + level;
            default -> code == ADDR_SIZE_FAULT_IN ? "ADDR_SIZE_FAULT_IN" : "Unknown exception type";
        };
    }

    /** AS_FAULTSTATUS: the code in bits 0 to 7 and the access type in 8 and 9. The source id is left at 0. */
    public static int faultStatus(PageFault fault) {
        return fault.exceptionType() | fault.access().code() << 8;
    }
}
