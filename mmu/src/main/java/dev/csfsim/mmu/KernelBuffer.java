package dev.csfsim.mmu;

/** A buffer that the driver owns and maps in the kernel's part of a VM: a ring buffer, a heap chunk, sync words. */
public final class KernelBuffer {
    private final Vm vm;
    private final Buffer buffer;
    private final long address;

    KernelBuffer(Vm vm, Buffer buffer, long address) {
        this.vm = vm;
        this.buffer = buffer;
        this.address = address;
    }

    public long address() {
        return address;
    }

    public long size() {
        return buffer.size();
    }

    public Buffer buffer() {
        return buffer;
    }

    /** Unmaps and frees it. Call it once, before or after the VM is destroyed. */
    public void free() {
        buffer.release();
        vm.freeKernelRange(address, buffer.size());
    }
}
