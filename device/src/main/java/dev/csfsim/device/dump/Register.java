package dev.csfsim.device.dump;

import java.util.Arrays;
import java.util.Locale;

/** The registers that a dump can hold, at their offsets on a Mali CSF GPU. */
public enum Register {
    GPU_ID(0x0, false),
    GPU_MMU_FEATURES(0x14, false),
    GPU_AS_PRESENT(0x18, false),
    GPU_SHADER_PRESENT(0x100, false),
    GPU_TILER_PRESENT(0x110, false),
    MMU_INT_MASK(0x2008, false),
    AS_FAULTSTATUS(0x241c, true),
    AS_FAULTADDRESS(0x2420, true);

    private static final int BYTES_PER_ADDRESS_SPACE = 0x40;

    private final int offset;
    private final boolean perAddressSpace;

    Register(int offset, boolean perAddressSpace) {
        this.offset = offset;
        this.perAddressSpace = perAddressSpace;
    }

    /** Where it is; for a register that each address space has, where that address space's is. */
    public int offset(int addressSpace) {
        return perAddressSpace ? offset + addressSpace * BYTES_PER_ADDRESS_SPACE : offset;
    }

    static String nameAt(int offset, int addressSpace) {
        return Arrays.stream(values())
                .filter(register -> register.offset(addressSpace) == offset)
                .map(Register::name)
                .findFirst()
                .orElse(String.format(Locale.ROOT, "register 0x%x", offset));
    }
}
