package dev.csfsim.device;

import static dev.csfsim.device.Rig.KIB;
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
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.SyncCondition;
import dev.csfsim.firmware.SyncWidth;
import dev.csfsim.scheduler.policy.Priority;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The flush page, the words in memory that streams wait on, and objects that cross from one file to another. */
class SharingTest {
    private static final long WORD = 1 << 20;

    private final Rig rig = new Rig("ideal", "latency.flush=100us", "autosuspend=50ms");

    @Test
    void jobSkipsItsFlushIfAnotherHasBegunSince() {
        Rig.Client client = rig.client();
        CpuMapping page = client.file.mmap(DeviceFile.FLUSH_ID_OFFSET);
        client.submit(compute(MS));
        rig.runUntil(10 * MS);
        int written = page.readInt(0);
        List<Long> latencies = new ArrayList<>();
        for (int flushId : new int[] {written, written, 0}) {
            long start = rig.now();
            CommandBuffer commands = compute(MS);
            Rig.Outcome job = rig.watch(client.file.groupSubmit(
                    client.group, new QueueSubmit().reset(0, commands).latestFlush(flushId)));
            rig.runUntil(start + 5 * MS);
            latencies.add(job.atNanos - start);
            assertThat(commands.gpuNanos()).isEqualTo(MS);
        }
        assertThat(latencies).containsExactly(1100 * US, MS, 1100 * US);
        assertThat(page.readInt(0)).isEqualTo(written + 2);
    }

    @Test
    void flushPageIsReadOnlyAndReadsOneWhileTheGpuSleeps() {
        CpuMapping page = rig.open().mmap(DeviceFile.FLUSH_ID_OFFSET);
        assertRefused(Errno.EFAULT, () -> page.write(0, 0));
        assertThat(page.readInt(0)).isNotEqualTo(1);
        rig.runUntil(SECOND);
        assertThat(page.readInt(0)).isEqualTo(1);
    }

    @Test
    void waitOnAWordCrossesProcesses() {
        Rig.Client producer = rig.client();
        Rig.Client consumer = rig.client();
        int bo = producer.file.boCreate(4096);
        producer.file.vmBind(producer.vm, List.of(BindOp.map(bo, 0, WORD, 4096)));
        try (SharedBuffer shared = producer.file.boExport(bo)) {
            int imported = consumer.file.boImport(shared);
            assertThat(consumer.file.boImport(shared)).isEqualTo(imported);
            consumer.file.vmBind(consumer.vm, List.of(BindOp.map(imported, 0, 2 * WORD, 4096)));
        }
        Rig.Outcome waiter = consumer.submit(new CommandBuffer().syncWait(2 * WORD, 1));
        Rig.Outcome writer = producer.submit(compute(10 * MS).syncSet(WORD, 1));
        rig.runUntil(SECOND);
        assertThat(waiter.status()).isEqualTo("ok");
        assertThat(waiter.atNanos).isBetween(writer.atNanos, writer.atNanos + MS);
    }

    @Test
    void sharedBufferOutlivesItsCreatorAndIsFreedLast() {
        long before = rig.device.usedBytes();
        DeviceFile creator = rig.open();
        DeviceFile importer = rig.open();
        int bo = creator.boCreate(4096);
        creator.mmap(creator.boMmapOffset(bo)).write(8, 42);
        SharedBuffer shared = creator.boExport(bo);
        creator.close();
        assertThat(importer.mmap(importer.boMmapOffset(importer.boImport(shared)))
                        .read(8))
                .isEqualTo(42);
        shared.close();
        assertRefused(Errno.EBADF, () -> importer.boImport(shared));
        importer.close();
        assertThat(rig.device.usedBytes()).isEqualTo(before);
    }

    @Test
    void exclusiveBufferCannotBeShared() {
        Rig.Client client = rig.client();
        int bo = client.file.boCreate(4096, 0, client.vm);
        assertRefused(Errno.EINVAL, () -> client.file.boExport(bo));
    }

    @Test
    void syncObjectCrossesFilesAndOutlivesOneHandle() {
        Rig.Client producer = rig.client();
        Rig.Client consumer = rig.client();
        int own = producer.file.syncObjects().create();
        int imported;
        try (SharedSyncObject shared = producer.file.syncObjects().exportObject(own)) {
            imported = consumer.file.syncObjects().importObject(shared);
        }
        Rig.Outcome first = producer.submit(new CommandBuffer().run(Engine.STREAM, 10 * MS), SyncOp.signal(own, 1));
        producer.file.syncObjects().destroy(own);
        Rig.Outcome second = consumer.submit(compute(MS), SyncOp.waitFor(imported, 1));
        rig.runUntil(SECOND);
        assertThat(second.atNanos).isGreaterThanOrEqualTo(first.atNanos + MS);
        assertThat(consumer.file.syncObjects().query(imported)).isEqualTo(1);
    }

    @Test
    void lessOrEqualWaitOnA32BitWordEndsAtItsValue() {
        Rig.Client client = rig.client();
        CpuMapping memory = client.share(WORD, 4096);
        memory.writeInt(0, 9);
        memory.writeInt(8, -1);
        Rig.Outcome job =
                client.submit(new CommandBuffer().syncWait(WORD, SyncWidth.BITS_32, SyncCondition.LESS_OR_EQUAL, 5));
        rig.runUntil(10 * MS);
        memory.writeInt(0, 6);
        rig.runUntil(20 * MS);
        assertThat(job.status()).isEqualTo("pending");
        memory.writeInt(0, 5);
        rig.runUntil(30 * MS);
        assertThat(job.status()).isEqualTo("ok");
        assertThat(memory.read(0)).isEqualTo(5);
    }

    @Test
    void addsReleaseAWaiterAndWrapAtTheirWidth() {
        Rig.Client client = rig.client(Priority.MEDIUM, 2);
        CpuMapping memory = client.share(WORD, 4096);
        memory.write(16, 0xFFFF_FFFFL);
        Rig.Outcome waiter = client.submit(1, new CommandBuffer().syncWait(WORD, 5));
        client.submit(0, compute(MS).syncAdd(WORD, SyncWidth.BITS_64, 2));
        Rig.Outcome second = client.submit(
                0, compute(MS).syncAdd(WORD, SyncWidth.BITS_64, 3).syncAdd(WORD + 16, SyncWidth.BITS_32, 3));
        rig.runUntil(10 * MS);
        assertThat(waiter.atNanos).isBetween(second.atNanos - MS / 2, second.atNanos + MS / 2);
        assertThat(memory.read(0)).isEqualTo(5);
        assertThat(memory.read(16)).isEqualTo(2);
    }

    @Test
    void syncObjectsStatusTellsOfAFault() {
        Rig.Client client = rig.client();
        CpuMapping memory = client.share(WORD, 4096);
        client.submit(compute(MS).syncSet(WORD, SyncWidth.BITS_64, 1));
        client.submit(compute(MS).recoverableFault().syncSet(WORD + 16, SyncWidth.BITS_64, 1));
        rig.runUntil(10 * MS);
        assertThat(memory.readInt(8)).isZero();
        assertThat(memory.readInt(24)).isNotZero();
    }

    @Test
    void groupsFirmwareBuffersCountAgainstItsProcess() {
        Rig.Client client = rig.client();
        long before = rig.device.usedBytes();
        client.file.groupCreate(GroupCreate.of(client.vm, Priority.MEDIUM, 1));
        // A ring, the sync page, the queue's interface and two suspend buffers.
        assertThat(rig.device.usedBytes() - before).isEqualTo((64 + 4 + 8 + 2 * 28) * KIB);
    }

    @Test
    void queryGivesTheRegistersOfAMaliG610() {
        DeviceFile file = new Rig("g610").open();
        assertThat(file.queryGpu().mmuFeatures()).isEqualTo(0x2830);
        assertThat(file.queryGpu().maxThreads()).isEqualTo(2048);
        assertThat(file.queryCsif().csRegCount()).isEqualTo(96);
    }
}
