package dev.csfsim.device;

import static dev.csfsim.device.Rig.KIB;
import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.US;
import static dev.csfsim.device.Rig.assertRefused;
import static dev.csfsim.device.Rig.compute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.BindOp;
import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.device.uapi.SyncOp;
import dev.csfsim.device.uapi.VmState;
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.Access;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Counter;
import dev.csfsim.scheduler.policy.Priority;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VmBindTest {
    private static final long VA = 16 * MIB;

    private final Rig rig = new Rig("ideal", "latency.bind=50us");
    private final Rig.Client client = rig.client();
    private final DeviceFile file = client.file;

    @Test
    void fileHoldsThirtyTwoVmsAndReusesHandles() {
        for (int i = 2; i <= 32; i++) {
            assertThat(file.vmCreate()).isEqualTo(i);
        }
        assertRefused(Errno.EBUSY, file::vmCreate);

        file.vmDestroy(5);
        assertRefused(Errno.EINVAL, () -> file.vmDestroy(5));
        assertThat(file.vmCreate()).isEqualTo(5);
    }

    @Test
    void userRangeMustLeaveRoomForTheKernel() {
        assertThat(file.vmUserRange(file.vmCreate(4096 * MIB))).isBetween(4096 * MIB, (1L << 48) - 256 * MIB);
        assertRefused(Errno.EINVAL, () -> file.vmCreate(1L << 48));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 4096, VA})
    void storeLandsInTheBufferMappedThere(long va) {
        CpuMapping memory = client.share(va, 4096);

        var job = client.submit(new CommandBuffer().store(va + 16, 0xcafe));
        rig.runUntil(MS);

        assertThat(job.status()).isEqualTo("ok");
        assertThat(memory.read(16)).isEqualTo(0xcafe);
    }

    /** Unmaps KiB {@code from} to {@code to} of a 6 MiB mapping made of blocks, twice. */
    @ParameterizedTest
    @CsvSource({"0,6144", "0,2048", "2048,4096", "0,4", "2044,2048", "1024,1032", "1024,5120", "2048,3072", "4096,8192"
    })
    void partOfAHugePageCanBeUnmappedAndOnlyThatPartFaults(long from, long to) {
        client.share(VA, 6 * MIB);
        var unmap = List.of(BindOp.unmap(VA + from * KIB, (to - from) * KIB));
        file.vmBind(client.vm, unmap);
        file.vmBind(client.vm, unmap);

        var rest = client.submit(new CommandBuffer()
                .access(VA, from * KIB, Access.READ)
                .access(VA + to * KIB, Math.max(0, 6144 - to) * KIB, Access.READ));
        rig.runUntil(MS);
        var hole = client.submit(new CommandBuffer().access(VA + from * KIB, 8, Access.READ));
        rig.runUntil(2 * MS);

        assertThat(rest.status()).isEqualTo("ok");
        assertThat(hole.status()).isEqualTo("EINVAL");
        assertThat(rig.dmesg()).contains("at VA 0x%016X".formatted(VA + from * KIB));
    }

    @Test
    void badOperationsAreRefusedInBothModes() {
        int bo = file.boCreate(8192);
        int foreign = file.boCreate(4096, 0, file.vmCreate());
        long used = rig.device.usedBytes();
        List<BindOp> bad = List.of(
                BindOp.map(bo, 0, VA + 1, 4096),
                BindOp.map(bo, 0, VA, 100),
                BindOp.map(bo, 8, VA, 4096),
                BindOp.map(bo, 4096, VA, 8192),
                BindOp.map(bo, 0, file.vmUserRange(client.vm) - 4096, 8192),
                BindOp.map(bo, 0, VA, 4096).withFlags(8),
                BindOp.map(99, 0, VA, 4096),
                BindOp.map(foreign, 0, VA, 4096),
                BindOp.unmap(VA, 4096).withFlags(BindOp.READONLY),
                new BindOp(BindOp.Type.UNMAP, 0, bo, 0, VA, 4096, List.of()));

        for (BindOp op : bad) {
            assertRefused(Errno.EINVAL, () -> file.vmBind(client.vm, List.of(op)));
            assertRefused(Errno.EINVAL, () -> file.vmBindAsync(client.vm, List.of(op), List.of()));
        }
        assertRefused(Errno.EINVAL, () -> file.vmBind(99, List.of()));
        assertRefused(Errno.EINVAL, () -> file.vmBindAsync(client.vm, List.of(BindOp.syncOnly()), List.of()));
        var withSync = BindOp.map(bo, 0, VA, 4096)
                .withSyncs(SyncOp.signal(file.syncObjects().create()));
        assertRefused(Errno.EINVAL, () -> file.vmBind(client.vm, List.of(withSync)));
        assertThat(rig.device.usedBytes()).isEqualTo(used);
    }

    @Test
    void asynchronousBindIsAllOrNothing() {
        int bo = file.boCreate(4096);
        int done = file.syncObjects().create();
        long used = rig.device.usedBytes();
        var good = BindOp.map(bo, 0, VA, 4096).withSyncs(SyncOp.signal(done));
        var bad = BindOp.unmap(0, 4096).withSyncs(SyncOp.waitFor(99));

        assertRefused(Errno.ENOENT, () -> file.vmBindAsync(client.vm, List.of(good, bad), List.of()));
        rig.runUntil(MS);

        assertThat(rig.count(Counter.BINDS)).isZero();
        assertThat(file.syncObjects().isSignalled(done, 0)).isFalse();
        assertThat(rig.device.usedBytes()).isEqualTo(used);
    }

    @Test
    void fencesOrderAMapAJobAndAnUnmap() {
        int bo = file.boCreate(4096);
        int line = file.syncObjects().create();

        var map = BindOp.map(bo, 0, VA, 4096).withSyncs(SyncOp.signal(line, 1));
        file.vmBindAsync(client.vm, List.of(map), List.of());
        var job = client.submit(compute(MS).store(VA, 7), SyncOp.waitFor(line, 1), SyncOp.signal(line, 2));
        var unmap = BindOp.unmap(VA, 4096).withSyncs(SyncOp.waitFor(line, 2));
        var unmapped = rig.watch(file.vmBindAsync(client.vm, List.of(unmap), List.of()));
        rig.runUntil(SECOND);

        assertThat(job.atNanos).isEqualTo(1050 * US);
        assertThat(unmapped.atNanos).isEqualTo(1100 * US);
        assertThat(file.mmap(file.boMmapOffset(bo)).read(0)).isEqualTo(7);
    }

    @Test
    void writeToAReadOnlyMappingFaults() {
        var readOnly = BindOp.map(file.boCreate(4096), 0, VA, 4096).withFlags(BindOp.READONLY);
        file.vmBind(client.vm, List.of(readOnly));

        var job = client.submit(new CommandBuffer().store(VA, 1));
        rig.runUntil(MS);

        assertThat(job.status()).isEqualTo("EINVAL");
        assertThat(rig.dmesg()).contains("PERM_FAULT", "WRITE");
    }

    @Test
    void vmTakesNewWorkAfterARangeIsUnmappedUnderARunningJob() {
        client.share(VA, 4096);
        var victim = client.submit(compute(2 * MS).store(VA, 1));
        rig.runUntil(MS);
        file.vmBind(client.vm, List.of(BindOp.unmap(VA, 4096)));
        rig.runUntil(10 * MS);

        int fresh = file.groupCreate(GroupCreate.of(client.vm, Priority.MEDIUM, 1));
        var next = rig.watch(file.groupSubmit(fresh, new QueueSubmit().reset(0, compute(MS))));
        rig.runUntil(SECOND);

        assertThat(victim.status()).isEqualTo("EINVAL");
        assertThat(next.status()).isEqualTo("ok");
        assertThat(file.vmGetState(client.vm)).isEqualTo(VmState.USABLE);
    }
}
