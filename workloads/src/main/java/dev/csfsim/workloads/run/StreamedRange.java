package dev.csfsim.workloads.run;

import dev.csfsim.device.DeviceFile;
import dev.csfsim.device.uapi.BindOp;
import dev.csfsim.events.DriverException;
import dev.csfsim.events.Fence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The addresses at which a bind step maps a fresh buffer for each request, in place of the one before. */
final class StreamedRange {
    private final GpuProcess process;
    private long address;
    private long reservedBytes;
    private long mappedBytes;
    private int vmsReplaced;

    StreamedRange(GpuProcess process) {
        this.process = process;
    }

    /** Queues the bind behind a fence, and returns its own; or null if the driver refuses. */
    @Nullable
    Fence replace(long bytes, @Nullable Fence after) {
        if (vmsReplaced != process.vmsReplaced()) {
            vmsReplaced = process.vmsReplaced();
            reservedBytes = 0;
            mappedBytes = 0;
        }
        long size = GpuProcess.wholePages(bytes);
        List<BindOp> operations = new ArrayList<>();
        boolean moves = size > reservedBytes;
        long keptBytes = moves ? 0 : size;
        if (mappedBytes > keptBytes) {
            operations.add(BindOp.unmap(address + keptBytes, mappedBytes - keptBytes));
        }
        DeviceFile file = process.file();
        try {
            int buffer = file.boCreate(size);
            try {
                long target = moves ? process.reserve(2 * size) : address;
                operations.add(BindOp.map(buffer, 0, target, size));
                Fence bound = file.vmBindAsync(process.vm(), operations, after == null ? List.of() : List.of(after));
                address = target;
                reservedBytes = moves ? 2 * size : reservedBytes;
                mappedBytes = size;
                return bound;
            } finally {
                // The mapping keeps the buffer alive until the next one replaces it.
                file.boClose(buffer);
            }
        } catch (DriverException e) {
            process.refused("bind a buffer", e);
            return null;
        }
    }
}
