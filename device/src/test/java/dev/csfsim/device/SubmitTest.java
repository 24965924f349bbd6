package dev.csfsim.device;

import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.assertRefused;
import static dev.csfsim.device.Rig.compute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.QueueCreate;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.device.uapi.SyncOp;
import dev.csfsim.events.Errno;
import dev.csfsim.events.Fence;
import dev.csfsim.scheduler.policy.Priority;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubmitTest {
    private final Rig rig = new Rig("ideal", "contention=none");
    private final Rig.Client client = rig.client(Priority.MEDIUM, 3);
    private final SyncObjects syncs = client.file.syncObjects();

    @Test
    void badJobsAreRefused() {
        int empty = syncs.create();

        assertRefused(Errno.EINVAL, () -> client.file.groupSubmit(9, job(0)));
        assertRefused(Errno.EINVAL, () -> submit(job(3)));
        assertRefused(Errno.EINVAL, () -> submit(job(-1)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).latestFlush(1 << 24)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).latestFlush(1 << 30)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).sync(SyncOp.signal(99))));
        assertRefused(Errno.ENOENT, () -> submit(job(0).sync(SyncOp.waitFor(99))));
        assertRefused(Errno.EINVAL, () -> submit(job(0).sync(SyncOp.waitFor(empty))));
        assertRefused(Errno.EINVAL, () -> submit(job(0).sync(new SyncOp(empty, false, 1, true))));
        assertRefused(
                Errno.EINVAL, () -> submit(job(0).sync(SyncOp.signal(empty)).sync(SyncOp.waitFor(empty))));
        assertThat(rig.device.unfinishedJobs()).isEmpty();

        submit(job(0).latestFlush(0x80ff_ffff));
        assertThat(rig.device.unfinishedJobs()).hasSize(1);
    }

    @Test
    void oneBadJobStopsTheWholeSubmit() {
        int done = syncs.create();

        assertRefused(Errno.EINVAL, () -> submit(job(0).sync(SyncOp.signal(done)), job(7)));
        assertRefused(Errno.ENOENT, () -> submit(job(0).sync(SyncOp.signal(done)), job(1).sync(SyncOp.waitFor(99))));
        rig.runUntil(SECOND);

        assertThat(rig.device.gpuNanos(0)).isZero();
        assertThat(syncs.isSignalled(done, 0)).isFalse();
    }

    @Test
    void jobMayWaitForAnEarlierJobOfTheSameSubmitButNotALaterOne() {
        int link = syncs.create();
        assertRefused(Errno.EINVAL, () -> submit(job(0).sync(SyncOp.waitFor(link)), job(1).sync(SyncOp.signal(link))));

        var jobs = submit(job(0).sync(SyncOp.signal(link)), job(1).sync(SyncOp.waitFor(link)), job(2));
        rig.runUntil(SECOND);

        assertThat(jobs).extracting(job -> job.atNanos).containsExactly(MS, 2 * MS, MS);
    }

    @Test
    void emptyJobEndsWithTheJobBeforeIt() {
        var first = client.submit(1, null);
        client.submit(compute(3 * MS));
        var marker = client.submit(null);
        rig.runUntil(SECOND);

        assertThat(first.atNanos).isZero();
        assertThat(marker.atNanos).isEqualTo(3 * MS);
    }

    @Test
    void timelinePointWaitsForEveryPointBelowIt() {
        int line = syncs.create();
        client.submit(0, compute(5 * MS), SyncOp.signal(line, 1));
        client.submit(1, compute(MS), SyncOp.signal(line, 3));
        client.submit(1, compute(20 * MS), SyncOp.signal(line, 4));
        var waiter = client.submit(2, compute(MS), SyncOp.waitFor(line, 2));
        assertRefused(Errno.EINVAL, () -> client.submit(2, compute(MS), SyncOp.waitFor(line, 5)));

        rig.runUntil(2 * MS);
        assertThat(syncs.query(line)).isZero();
        rig.runUntil(10 * MS);

        assertThat(syncs.query(line)).isEqualTo(3);
        assertThat(syncs.isSignalled(line, 2)).isTrue();
        assertThat(syncs.isSignalled(line, 4)).isFalse();
        assertThat(waiter.atNanos).isEqualTo(6 * MS);
    }

    @Test
    void waitTakesTheFenceThatABinaryObjectHeldAtSubmit() {
        int binary = syncs.create();
        client.submit(0, compute(2 * MS), SyncOp.signal(binary));
        var waiter = client.submit(1, compute(MS), SyncOp.waitFor(binary));
        client.submit(2, compute(9 * MS), SyncOp.signal(binary));
        syncs.destroy(binary);
        rig.runUntil(SECOND);

        assertThat(waiter.atNanos).isEqualTo(3 * MS);
    }

    @Test
    void cpuSignalsAndResetsAnObject() {
        int binary = syncs.create();
        syncs.signal(binary, 0);
        var job = client.submit(compute(MS), SyncOp.waitFor(binary));
        syncs.reset(binary);
        rig.runUntil(SECOND);

        assertThat(job.atNanos).isEqualTo(MS);
        assertRefused(Errno.EINVAL, () -> client.submit(compute(MS), SyncOp.waitFor(binary)));
    }

    @Test
    void jobBehindAForeignFenceIsListedUntilItSignals() {
        Fence foreign = rig.device.board().fences().create();
        int imported = syncs.create();
        syncs.importFence(imported, 0, foreign);
        var job = submit(job(1).tag(77).sync(SyncOp.waitFor(imported))).get(0);
        rig.runUntil(60 * SECOND);

        assertThat(rig.device.unfinishedJobs()).singleElement().satisfies(stuck -> {
            assertThat(stuck.tag()).isEqualTo(77);
            assertThat(stuck.queue()).isEqualTo(1);
            assertThat(stuck.waitsFor()).contains("fence");
        });
        foreign.signal(null);
        rig.runUntil(61 * SECOND);
        assertThat(job.atNanos).isEqualTo(60 * SECOND + MS);
    }

    @Test
    void smallestRingWrapsWithoutLosingAJob() {
        int group = client.file.groupCreate(GroupCreate.of(client.vm, Priority.LOW, List.of(new QueueCreate(0, 4096))));
        List<Rig.Outcome> jobs = IntStream.range(0, 600)
                .mapToObj(i -> rig.watch(client.file.groupSubmit(group, job(0))))
                .toList();
        rig.runUntil(SECOND);

        for (int i = 0; i < jobs.size(); i++) {
            assertThat(jobs.get(i).atNanos).isEqualTo((i + 1) * MS);
        }
    }

    private static QueueSubmit job(int queue) {
        return new QueueSubmit().reset(queue, compute(MS));
    }

    private List<Rig.Outcome> submit(QueueSubmit... jobs) {
        return client.file.groupSubmit(client.group, List.of(jobs)).stream()
                .map(rig::watch)
                .toList();
    }

    @Test
    void aStreamNeedsAnAlignedAddressAndSize() {
        assertRefused(Errno.EINVAL, () -> submit(job(0).stream(0x10000, 0)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).stream(0, 64)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).stream(0x10020, 64)));
        assertRefused(Errno.EINVAL, () -> submit(job(0).stream(0x10000, 12)));
        assertRefused(Errno.EINVAL, () -> submit(new QueueSubmit().reset(0, null).stream(0x10000, 8)));
        assertThat(rig.device.unfinishedJobs()).isEmpty();
    }

    @Test
    void aStreamThatRunsOffItsMappingFaultsBeforeAnyWork() {
        client.share(0x10000, 4096);

        var inside = rig.watch(client.file.groupSubmit(client.group, job(0).stream(0x10fc0, 64)));
        rig.runUntil(SECOND);
        var beyond = rig.watch(client.file.groupSubmit(client.group, job(0).stream(0x10fc0, 72)));
        rig.runUntil(2 * SECOND);

        assertThat(inside.status()).isEqualTo("ok");
        assertThat(inside.atNanos).isEqualTo(MS);
        assertThat(beyond.status()).isEqualTo("EINVAL");
        assertThat(rig.device.gpuNanos(0)).isEqualTo(MS);
        assertThat(rig.dmesg()).contains("at VA 0x0000000000011000", "EXECUTE");
    }
}
