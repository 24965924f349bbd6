package dev.csfsim.mmu;

import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import java.util.Arrays;

/** Counts the bytes of buffers and page tables against the device's memory, and against the client that asked. */
public final class PhysicalMemory {
    private final long capacityBytes;
    private long usedBytes;
    private long[] usedByClient = new long[8];
    private long[] peakByClient = new long[8];

    PhysicalMemory(long capacityBytes) {
        this.capacityBytes = capacityBytes;
    }

    public long capacityBytes() {
        return capacityBytes;
    }

    public long usedBytes() {
        return usedBytes;
    }

    public long usedBytes(int client) {
        return client < usedByClient.length ? usedByClient[client] : 0;
    }

    /** The most that the client has held at once, page tables reserved for a bind included. */
    public long peakBytes(int client) {
        return client < peakByClient.length ? peakByClient[client] : 0;
    }

    void allocate(int client, long bytes) {
        if (bytes > capacityBytes - usedBytes) {
            throw new DriverException(
                    Errno.ENOMEM, bytes + " bytes wanted, and " + (capacityBytes - usedBytes) + " are free");
        }
        if (client >= usedByClient.length) {
            usedByClient = Arrays.copyOf(usedByClient, 2 * client);
            peakByClient = Arrays.copyOf(peakByClient, 2 * client);
        }
        usedBytes += bytes;
        usedByClient[client] += bytes;
        peakByClient[client] = Math.max(peakByClient[client], usedByClient[client]);
    }

    void free(int client, long bytes) {
        if (bytes > usedBytes(client)) {
            throw new IllegalStateException("client " + client + " frees " + bytes + " bytes that it does not hold");
        }
        usedBytes -= bytes;
        usedByClient[client] -= bytes;
    }
}
