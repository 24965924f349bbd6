package dev.csfsim.device.uapi;

import java.util.List;

/**
 * One operation of VM_BIND.
 *
 * @param flags {@link #READONLY}, {@link #NOEXEC} and {@link #UNCACHED}; maps only
 * @param syncs what the operation waits for and signals; asynchronous binds only
 */
public record BindOp(Type type, int flags, int bo, long boOffset, long va, long size, List<SyncOp> syncs) {
    public static final int READONLY = 1;
    public static final int NOEXEC = 2;
    public static final int UNCACHED = 4;

    /** What the operation does to the VM. */
    public enum Type {
        MAP,
        UNMAP,
        SYNC_ONLY
    }

    public BindOp {
        syncs = List.copyOf(syncs);
    }

    public static BindOp map(int bo, long boOffset, long va, long size) {
        return new BindOp(Type.MAP, 0, bo, boOffset, va, size, List.of());
    }

    public static BindOp unmap(long va, long size) {
        return new BindOp(Type.UNMAP, 0, 0, 0, va, size, List.of());
    }

    /** An operation that only takes its turn in the VM's bind queue. */
    public static BindOp syncOnly(SyncOp... syncs) {
        return new BindOp(Type.SYNC_ONLY, 0, 0, 0, 0, 0, List.of(syncs));
    }

    public BindOp withFlags(int newFlags) {
        return new BindOp(type, newFlags, bo, boOffset, va, size, syncs);
    }

    public BindOp withSyncs(SyncOp... newSyncs) {
        return new BindOp(type, flags, bo, boOffset, va, size, List.of(newSyncs));
    }
}
