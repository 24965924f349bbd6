package dev.csfsim.mmu;

import static dev.csfsim.mmu.Pages.PAGE_BYTES;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.Counter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One GPU virtual address space. User space maps buffers below {@link #userVaRange()}, and the driver puts its own
 * above. The handle, each kernel buffer, each waiting bind and an active address-space slot hold a reference; the last
 * one frees the page tables.
 */
public final class Vm {
    private final Mmu mmu;
    private final int id;
    private final int client;
    private final long userVaRange;
    private final PageTables pageTables = new PageTables();
    private final Mappings mappings = new Mappings();
    private final KernelRange kernelRange;
    private @Nullable BindQueue binds;
    private int references = 1;
    private boolean unusable;
    private boolean destroyed;

    // AddressSpaces keeps these three.
    int addressSpace = AddressSpaces.NONE;
    int residentGroups;
    boolean unhandledFault;

    Vm(Mmu mmu, int id, int client, long userVaRange, long fullVaRange) {
        mmu.memory().allocate(client, PAGE_BYTES);
        this.mmu = mmu;
        this.id = id;
        this.client = client;
        this.userVaRange = userVaRange;
        this.kernelRange = new KernelRange(userVaRange, fullVaRange);
    }

    /** Unique on the device, from 1. */
    public int id() {
        return id;
    }

    public int client() {
        return client;
    }

    /** Where the user's part ends and the kernel's starts. */
    public long userVaRange() {
        return userVaRange;
    }

    /** The slot that it holds, active or not, or {@link AddressSpaces#NONE}. */
    public int addressSpace() {
        return addressSpace;
    }

    /** Whether a resident group uses it. */
    public boolean isActive() {
        return residentGroups > 0;
    }

    /** Whether an asynchronous bind failed. From then on it takes only synchronous unmaps. */
    public boolean isUnusable() {
        return unusable;
    }

    public boolean isDestroyed() {
        return destroyed;
    }

    /** Whether the GPU faulted in it since it last became active. */
    public boolean hasUnhandledFault() {
        return unhandledFault;
    }

    /** A copy of the list of mappings, the kernel's too, in address order. */
    public List<Mapping> mappings() {
        return mappings.all();
    }

    public @Nullable Mapping mappingAt(long address) {
        return mappings.at(address);
    }

    /** How many page tables it has, the root among them. */
    public long pageTableCount() {
        return pageTables.count();
    }

    /** The queue of its asynchronous binds. */
    public BindQueue binds() {
        if (binds == null) {
            binds = new BindQueue(mmu, this);
        }
        return binds;
    }

    /**
     * Binds synchronously: at once, and ahead of any asynchronous bind that still waits.
     *
     * @return how long the caller is held, in nanoseconds
     * @throws DriverException EINVAL, ENOMEM, or ETIMEDOUT if the flush is stuck; with nothing changed
     */
    public long bind(BindOp op) {
        if (op.size() == 0) {
            return 0;
        }
        op.check(id, userVaRange);
        if (mmu.isFlushStuck(this)) {
            mmu.reportStuckFlush();
            throw new DriverException(Errno.ETIMEDOUT, "the MMU did not finish its flush");
        }
        applyNow(op);
        mmu.board().count(Counter.BINDS);
        return mmu.drawBindNanos(this);
    }

    /**
     * Makes a buffer and maps it in the kernel's part.
     *
     * @param flags bits of {@link MapFlags}
     * @throws DriverException ENOMEM, ENOSPC, or EINVAL if the VM is unusable; with nothing changed
     */
    public KernelBuffer allocateKernel(long size, int flags) {
        Buffer buffer = mmu.createBuffer(client, size, false, this);
        long address = -1;
        try {
            address = kernelRange.take(buffer.size());
            applyNow(BindOp.map(buffer, 0, address, buffer.size(), flags));
        } catch (DriverException e) {
            if (address >= 0) {
                kernelRange.giveBack(address, buffer.size());
            }
            buffer.release();
            throw e;
        }
        retain();
        return new KernelBuffer(this, buffer, address);
    }

    /** Unmaps everything and drops the handle's reference. A group that still runs in it will fault. */
    public void destroy() {
        if (destroyed) {
            throw new IllegalStateException("VM " + id + " is destroyed twice");
        }
        destroyed = true;
        unmapAll();
        release();
    }

    public void retain() {
        requireAlive();
        references++;
    }

    public void release() {
        requireAlive();
        references--;
        if (references == 0) {
            // Binds that were waiting when the VM was destroyed have run since.
            unmapAll();
            mmu.memory().free(client, PAGE_BYTES);
            mmu.addressSpaces().forget(this);
        }
    }

    PageTables pageTables() {
        return pageTables;
    }

    void markUnusable() {
        unusable = true;
    }

    void freeKernelRange(long address, long size) {
        // Its own mapping goes whole, so no block is cut and nothing need be reserved.
        apply(BindOp.unmap(address, size), 0);
        kernelRange.giveBack(address, size);
        release();
    }

    /** Sets aside the most page tables that an operation can need, so that running it cannot lack memory. */
    long reserveTables(BindOp op) {
        long tables = op.worstCaseTables();
        mmu.memory().allocate(client, tables * PAGE_BYTES);
        return tables;
    }

    void returnTables(long tables) {
        mmu.memory().free(client, tables * PAGE_BYTES);
    }

    /** Whether the operation is one that the VM, as it is now, cannot run. */
    boolean refuses(BindOp op) {
        return unusable && op.type() == BindOp.Type.MAP;
    }

    /** Runs a checked operation, and gives back the tables that it left over or emptied. */
    void apply(BindOp op, long reservedTables) {
        long tablesBefore = pageTables.count();
        long end = op.address() + op.size();
        if (op.size() > 0 && pageTables.unmap(op.address(), end)) {
            mappings.remove(op.address(), end);
        }
        Buffer buffer = op.buffer();
        if (op.size() > 0 && buffer != null) {
            Mapping mapping = new Mapping(op.address(), op.size(), buffer, op.offset(), op.flags());
            mappings.add(mapping);
            pageTables.map(mapping);
        }
        long added = pageTables.count() - tablesBefore;
        if (added > reservedTables) {
            throw new IllegalStateException(
                    op + " took " + added + " page tables, with " + reservedTables + " reserved");
        }
        returnTables(reservedTables - added);
    }

    private void applyNow(BindOp op) {
        if (refuses(op)) {
            throw new DriverException(Errno.EINVAL, "the VM is unusable since a bind failed");
        }
        apply(op, reserveTables(op));
    }

    private void unmapAll() {
        apply(BindOp.unmap(0, mmu.fullVaRange()), 0);
    }

    private void requireAlive() {
        if (references == 0) {
            throw new IllegalStateException("VM " + id + " is used after it was freed");
        }
    }
}
