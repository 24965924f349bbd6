package dev.csfsim.device;

import static dev.csfsim.device.Rig.KIB;
import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.TilerHeapCreate;
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.HeapContext;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TilerHeapTest {
    private final Rig rig = new Rig("g610", "governor=performance");
    private final Rig.Client client = rig.client();
    private final DeviceFile file = client.file;

    @ParameterizedTest
    @CsvSource({"0,131072,4", "5,131072,4", "1,126976,4", "1,8392704,4", "1,131073,4"})
    void badHeapIsRefused(int initial, long chunkSize, int max) {
        long used = rig.device.usedBytes();

        assertRefused(
                Errno.EINVAL, () -> file.tilerHeapCreate(new TilerHeapCreate(client.vm, initial, chunkSize, max, 1)));
        assertThat(rig.device.usedBytes()).isEqualTo(used);
    }

    @Test
    void vmHolds128HeapsInItsKernelPart() {
        var small = new TilerHeapCreate(client.vm, 1, 128 * KIB, 1, 1);
        var heaps = IntStream.range(0, 128)
                .mapToObj(i -> file.tilerHeapCreate(small))
                .toList();
        long kernelStart = file.vmUserRange(client.vm);

        assertThat(heaps).allMatch(heap -> heap.contextVa() >= kernelStart && heap.firstChunkVa() >= kernelStart);
        assertRefused(Errno.EBUSY, () -> file.tilerHeapCreate(small));
        assertRefused(Errno.EINVAL, () -> file.tilerHeapCreate(new TilerHeapCreate(9, 1, 128 * KIB, 1, 1)));
        file.tilerHeapDestroy(heaps.get(5).handle());
        assertRefused(Errno.EINVAL, () -> file.tilerHeapDestroy(heaps.get(5).handle()));
    }

    /** Linux commit d2143297579f: a full heap is no error. */
    @Test
    void passTooBigForTheHeapRendersIncrementally() {
        var job = client.submit(frame(heap(2), 10 * MIB));
        rig.runUntil(SECOND);

        assertThat(job.status()).isEqualTo("ok");
        assertThat(rig.count(Counter.HEAP_CHUNKS_GROWN)).isEqualTo(1);
        // Ten MiB go through four as 4 + 4 + 2.
        assertThat(rig.count(Counter.INCREMENTAL_RENDERS)).isEqualTo(2);
        assertThat(rig.device.peakBytes(0)).isBetween(4 * MIB, 5 * MIB);
    }

    /** Linux commit 565ed40b5fc1: the heap must stay mapped until the group is off its slot. */
    @Test
    void vmDestroyedWithItsResidentGroupOutlastsTheEviction() {
        var job = client.submit(frame(heap(8), 3 * MIB).run(Engine.FRAGMENT, SECOND));
        rig.runUntil(10 * MS);

        file.groupDestroy(client.group);
        file.vmDestroy(client.vm);
        assertThat(rig.device.usedBytes()).isGreaterThan(4 * MIB);
        rig.runUntil(20 * MS);

        assertThat(job.status()).isEqualTo("ECANCELED");
        assertThat(rig.count(Counter.MMU_FAULTS)).isZero();
        assertThat(rig.device.usedBytes()).isZero();
    }

    private HeapContext heap(int maxChunks) {
        return file.tilerHeapCreate(new TilerHeapCreate(client.vm, 1, 2 * MIB, maxChunks, 65535))
                .context();
    }

    private static CommandBuffer frame(HeapContext heap, long bytes) {
        return new CommandBuffer()
                .tile(MS, heap, bytes)
                .run(Engine.FRAGMENT, MS)
                .finishPass(heap);
    }
}
