package dev.csfsim.mmu;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import org.jspecify.annotations.Nullable;

/**
 * One operation of VM_BIND, with its buffer handle resolved. It may be invalid: the VM checks it.
 *
 * @param offset where in the buffer the mapping starts
 * @param flags bits of {@link MapFlags}
 */
public record BindOp(Type type, @Nullable Buffer buffer, long offset, long address, long size, int flags) {
    /** What an operation does. */
    public enum Type {
        /** Maps part of a buffer, in place of whatever was there. */
        MAP,
        UNMAP,
        /** Changes nothing; it only waits and signals in its turn. */
        SYNC_ONLY
    }

    public static BindOp map(Buffer buffer, long offset, long address, long size, int flags) {
        return new BindOp(Type.MAP, buffer, offset, address, size, flags);
    }

    public static BindOp unmap(long address, long size) {
        return new BindOp(Type.UNMAP, null, 0, address, size, 0);
    }

    public static BindOp syncOnly() {
        return new BindOp(Type.SYNC_ONLY, null, 0, 0, 0, 0);
    }

    /** Fails with EINVAL unless user space may ask this of the VM. */
    void check(int vmId, long userVaRange) {
        require(Pages.isAligned(offset | address | size, Pages.PAGE_BYTES), "it is not aligned to 4 KiB");
        require(
                address >= 0 && address < userVaRange && size >= 0 && size <= userVaRange - address,
                "it leaves the user's part of the VM");
        if (type != Type.MAP) {
            require(buffer == null && offset == 0 && flags == 0, "only a map takes a buffer, an offset or flags");
            require(type == Type.UNMAP || (address == 0 && size == 0), "a sync-only operation takes no range");
            return;
        }
        if (buffer == null) {
            throw refusal("a map needs a buffer");
        }
        require((flags & ~MapFlags.ALL) == 0, "it has unknown flags");
        require(offset >= 0 && offset <= buffer.size() - size, "it runs past the end of the buffer");
        require(buffer.mayBeMappedIn(vmId), "the buffer is exclusive to another VM");
    }

    long worstCaseTables() {
        return type == Type.MAP ? PageTables.worstCaseToMap(address, size) : PageTables.worstCaseToUnmap(address, size);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw refusal(otherwise);
        }
    }

    private static DriverException refusal(String why) {
        return new DriverException(Errno.EINVAL, "bad bind: " + why);
    }
}
