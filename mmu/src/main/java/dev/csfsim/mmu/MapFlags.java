package dev.csfsim.mmu;

/** The flag bits of a mapping, with the values that the uAPI gives them. */
public final class MapFlags {
    /** The GPU may not write. */
    public static final int READONLY = 1;

    /** The GPU may not fetch instructions. */
    public static final int NOEXEC = 1 << 1;

    /** Accesses go round the GPU's caches. It is recorded and dumped, and changes no timing. */
    public static final int UNCACHED = 1 << 2;

    static final int ALL = READONLY | NOEXEC | UNCACHED;

    private MapFlags() {}
}
