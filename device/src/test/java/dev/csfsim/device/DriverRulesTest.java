package dev.csfsim.device;

import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.US;
import static dev.csfsim.device.Rig.assertRefused;
import static dev.csfsim.device.Rig.compute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.device.uapi.BindOp;
import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.GroupState;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.device.uapi.SyncOp;
import dev.csfsim.device.uapi.TilerHeapCreate;
import dev.csfsim.device.uapi.TilerHeapInfo;
import dev.csfsim.device.uapi.VmState;
import dev.csfsim.events.DriverException;
import dev.csfsim.events.Errno;
import dev.csfsim.events.Fence;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.DeviceFault;
import dev.csfsim.firmware.Engine;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.ClientInfo;
import dev.csfsim.scheduler.policy.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules of the driver outside its scheduler. Each expected value was read in the source of Linux 6.12.121. */
class DriverRulesTest {
    private static final int CHUNK = 128 << 10;

    private static Rig g610(String... settings) {
        return under("panthor", settings);
    }

    private static Rig under(String policy, String... settings) {
        String[] all = Stream.concat(Stream.of("governor=performance"), Stream.of(settings))
                .toArray(String[]::new);
        return new Rig(Policies.find(policy).orElseThrow(), 1, "g610", all);
    }

    private static TilerHeapInfo heap(Rig.Client client, int chunks) {
        return client.file.tilerHeapCreate(new TilerHeapCreate(client.vm, chunks, CHUNK, 8, 10));
    }

    private static CommandBuffer tile(TilerHeapInfo heap, int chunks) {
        return new CommandBuffer().tile(MS, heap.context(), (long) chunks * CHUNK);
    }

    /** A client whose group is resident, on a GPU whose flushes then stick. */
    private static Rig.Client residentWithStuckFlush(Rig rig) {
        Rig.Client client = rig.client();
        client.submit(compute(MS));
        rig.runUntil(5 * MS);
        rig.device.injectFault(DeviceFault.STUCK_FLUSH, rig.now());
        rig.runUntil(6 * MS);
        return client;
    }

    @Test
    void resetKeepsWhatIsLeftOfASurvivorsTimeout() {
        Rig rig = g610();
        Rig.Outcome job = rig.client().submit(compute(8 * SECOND));
        Rig.Client other = rig.client();
        rig.device.injectFault(DeviceFault.LOST_ACK, 4 * SECOND);
        rig.runUntil(4001 * MS);
        other.file.groupDestroy(other.group);
        other = rig.client();
        other.submit(compute(MS));
        rig.runUntil(12 * SECOND);
        assertThat(rig.count(Counter.RESETS)).isEqualTo(1);
        assertThat(job.status()).isEqualTo("ETIMEDOUT");
        assertThat(job.atNanos).isBetween(5 * SECOND, 5200 * MS);
    }

    @Test
    void heapErrorBlamesOnlyTheQueueThatAsked() {
        Rig rig = g610("latency.submit=0", "latency.irq=5ms", "contention=none");
        Rig.Client client = rig.client(Priority.MEDIUM, 3);
        TilerHeapInfo good = heap(client, 1);
        TilerHeapInfo bad = heap(client, 1);
        Rig.Outcome healthy = client.submit(0, tile(good, 4));
        Rig.Outcome guilty = client.submit(1, tile(bad, 4));
        rig.runUntil(3 * MS);
        client.file.tilerHeapDestroy(bad.handle());
        rig.runUntil(200 * MS);
        assertThat(client.state().fatalQueues()).isEqualTo(0b10);
        assertThat(List.of(healthy.status(), guilty.status())).containsExactly("ECANCELED", "EINVAL");
        assertThat(rig.device.dumps().snapshots().get(0).dump().group().faultyQueues())
                .isEqualTo(0b10);
    }

    @Test
    void failedWakeUpFailsJobsButKeepsTheDevice() {
        Rig rig = g610();
        Rig.Client client = rig.client();
        rig.device.injectFault(DeviceFault.NO_BOOT, 100 * MS);
        rig.runUntil(101 * MS);
        Rig.Outcome first = client.submit(compute(MS));
        rig.runUntil(4 * SECOND);
        Rig.Outcome later = client.submit(compute(MS));
        rig.runUntil(20 * SECOND);
        assertThat(List.of(first.status(), later.status())).containsExactly("ETIMEDOUT", "EINVAL");
        assertThat(rig.device.isLost()).isFalse();
        assertThat(client.file.groupCanRun(client.group)).isTrue();
        assertThat(client.file.vmCreate()).isEqualTo(2);
        assertThat(rig.dmesg()).contains("Failed to boot MCU");
    }

    @Test
    void tickWakesTheGpuForAResetThatWasAskedForOnTheWayToSleep() {
        // The budget is spent at 10 ms, and suspending the idle group for the sleep that follows goes wrong.
        Rig rig = new Rig(Policies.find("budget").orElseThrow(), 1, "ideal", "autosuspend=2ms");
        rig.client().submit(compute(US));
        Rig.Outcome job = rig.client().submit(compute(15 * MS));
        rig.device.injectFault(DeviceFault.INVALID_SLOT_STATE, 11 * MS);
        rig.runUntil(19 * MS);
        assertThat(rig.count(Counter.RESETS)).isZero();
        rig.runUntil(SECOND);
        assertThat(rig.count(Counter.RESETS)).isEqualTo(1);
        assertThat(job.atNanos).isEqualTo(25 * MS);
    }

    @Test
    void jobsFaultInADestroyedVmOrHeap() {
        Rig rig = g610();
        Rig.Client client = rig.client();
        Rig.Outcome running = client.submit(compute(20 * MS));
        rig.runUntil(5 * MS);
        client.file.vmDestroy(client.vm);
        Rig.Client tiler = rig.client();
        TilerHeapInfo heap = heap(tiler, 4);
        tiler.file.tilerHeapDestroy(heap.handle());
        Rig.Outcome tiling = tiler.submit(tile(heap, 2));
        rig.runUntil(60 * MS);
        assertThat(List.of(running.status(), tiling.status())).containsOnly("EINVAL");
        assertThat(rig.count(Counter.MMU_FAULTS)).isEqualTo(2);
    }

    @Test
    void eachMappingThatABindTouchesCostsAFlush() {
        Rig rig = g610("latency.bind=0", "latency.flush=10us");
        Rig.Client client = rig.client();
        client.submit(compute(MS));
        rig.runUntil(5 * MS);
        int bo = client.file.boCreate(MIB);
        for (int i = 0; i < 100; i++) {
            assertThat(bind(client, BindOp.map(bo, 0, MIB + i * 4096L, 4096))).isEqualTo(10 * US);
        }
        assertThat(bind(client, BindOp.map(bo, 0, MIB, 4096))).isEqualTo(20 * US);
        assertThat(bind(client, BindOp.unmap(MIB, 409_600))).isEqualTo(1000 * US);
        assertThat(bind(client, BindOp.unmap(MIB, 4096))).isZero();
    }

    private static long bind(Rig.Client client, BindOp op) {
        return client.file.vmBind(client.vm, List.of(op));
    }

    @Test
    void stuckFlushFailsTheKernelsOwnMapsButNotAnEmptyUnmap() {
        Rig.Client first = residentWithStuckFlush(g610("autosuspend=never"));
        assertRefused(Errno.ETIMEDOUT, () -> first.file.groupCreate(GroupCreate.of(first.vm, Priority.MEDIUM, 1)));
        Rig.Client second = residentWithStuckFlush(g610("autosuspend=never"));
        assertRefused(Errno.ETIMEDOUT, () -> heap(second, 1));
        Rig rig = g610("autosuspend=never");
        Rig.Client third = residentWithStuckFlush(rig);
        Rig.Outcome unmap = rig.watch(third.file.vmBindAsync(third.vm, List.of(BindOp.unmap(MIB, 4096)), List.of()));
        rig.runUntil(400 * MS);
        assertThat(unmap.status()).isEqualTo("ok");
        assertThat(third.file.vmGetState(third.vm)).isEqualTo(VmState.USABLE);
    }

    @Test
    void stuckFlushOnLinux73ResetsAndSparesTheBind() {
        Rig rig = under("panthor-7.3", "autosuspend=never");
        Rig.Client client = residentWithStuckFlush(rig);
        bind(client, BindOp.map(client.file.boCreate(4096), 0, MIB, 4096));
        rig.runUntil(SECOND);
        assertThat(rig.count(Counter.RESETS)).isEqualTo(1);
        assertThat(client.file.vmGetState(client.vm)).isEqualTo(VmState.USABLE);
    }

    @Test
    void progressTimerCountsCyclesOnAnyNumberOfCores() {
        for (long mask : new long[] {0x50005, 0x5, 0x1}) {
            Rig rig = g610();
            Rig.Client client = rig.client();
            int group = client.file.groupCreate(
                    GroupCreate.of(client.vm, Priority.MEDIUM, 1).withCores(mask));
            Rig.Outcome hang = rig.watch(client.file.groupSubmit(
                    group, new QueueSubmit().reset(0, new CommandBuffer().hang(Engine.COMPUTE))));
            rig.runUntil(12 * SECOND);
            // 5 * 500 * 1024 * 1024 cycles at 1 GHz.
            assertThat(hang.atNanos).isBetween(2621 * MS, 2625 * MS);
        }
    }

    @Test
    void useAfterUnmapFaultsInTheLastLevel() {
        Rig rig = g610();
        Rig.Client client = rig.client();
        bind(client, BindOp.map(client.file.boCreate(4096), 0, 0x10000, 4096));
        bind(client, BindOp.unmap(0x10000, 4096));
        client.submit(new CommandBuffer().store(0x10000, 1));
        rig.runUntil(20 * MS);
        assertThat(rig.dmesg()).contains("TRANSLATION_FAULT_3");
    }

    @Test
    void waitInTheSameIoctlIsForOneJobAndInALaterOneForAll() {
        Rig rig = new Rig("ideal", "contention=none");
        Rig.Client client = rig.client(Priority.MEDIUM, 4);
        int timeline = client.file.syncObjects().create();
        List<Fence> fences = client.file.groupSubmit(
                client.group,
                List.of(
                        new QueueSubmit()
                                .reset(0, new CommandBuffer().run(Engine.STREAM, 100 * MS))
                                .sync(SyncOp.signal(timeline, 1)),
                        new QueueSubmit().reset(1, compute(MS)).sync(SyncOp.signal(timeline, 2)),
                        new QueueSubmit().reset(2, compute(MS)).sync(SyncOp.waitFor(timeline, 2))));
        Rig.Outcome same = rig.watch(fences.get(2));
        Rig.Outcome later = client.submit(3, compute(MS), SyncOp.waitFor(timeline, 2));
        rig.runUntil(SECOND);
        assertThat(List.of(same.atNanos, later.atNanos)).containsExactly(2 * MS, 101 * MS);
    }

    @Test
    void sleepFlushesEachAddressSpaceAndResets() {
        List<Long> asleep = new ArrayList<>();
        for (String flush : List.of("0", "1ms")) {
            Rig rig = new Rig("ideal", "autosuspend=50ms", "latency.flush=" + flush, "latency.reset=3ms");
            rig.runUntil(100 * MS);
            asleep.add(rig.device.power().asleepNanos());
        }
        // With no client, only the firmware has an address space.
        assertThat(asleep).containsExactly(47 * MS, 46 * MS);
    }

    @Test
    void kbaseStartsANewcomerBeforeItFreesASlot() {
        Rig rig = under("kbase", "latency.suspend=5ms", "latency.submit=0", "autosuspend=never");
        Rig.Client client = rig.client();
        for (int i = 0; i < 10; i++) {
            int group = client.file.groupCreate(GroupCreate.of(client.vm, Priority.MEDIUM, 1));
            rig.runUntil((i * 20 + 1) * MS);
            long submitted = rig.now();
            CommandBuffer commands = compute(MS);
            client.file.groupSubmit(group, new QueueSubmit().reset(0, commands));
            rig.runUntil(submitted + 15 * MS);
            assertThat(commands.startNanos() - submitted).isLessThan(300 * US);
        }
    }

    @Test
    void kbaseTimesNoJobAndNeedsNoWorkerOnASlot() {
        Rig rig = under("kbase", "latency.submit=1ms", "latency.flush=0");
        Rig.Client client = rig.client();
        Rig.Outcome job = client.submit(compute(7 * SECOND));
        rig.runUntil(7010 * MS);
        CommandBuffer next = compute(MS);
        client.submit(next);
        rig.runUntil(8 * SECOND);
        assertThat(job.status()).isEqualTo("ok");
        assertThat(next.startNanos()).isEqualTo(7010 * MS);
    }

    @Test
    void heapArgumentsAreTheDrivers() {
        Rig.Client client = g610().client();
        assertRefused(Errno.ENOENT, () -> client.file.tilerHeapDestroy(client.vm << 16));
        TilerHeapInfo heap = client.file.tilerHeapCreate(new TilerHeapCreate(client.vm, 1, CHUNK, -1, -1));
        // Four more chunks follow the first heap's one, and the last of them heads the list.
        assertThat(heap(client, 4).firstChunkVa()).isEqualTo(heap.firstChunkVa() + 4L * CHUNK);
    }

    @Test
    void failedFlushMakesNoGroupInnocent() {
        Rig rig = g610();
        Rig.Client client = residentWithStuckFlush(rig);
        rig.runUntil(400 * MS);
        assertThat(client.file.groupCanRun(client.group)).isFalse();
        assertThat(client.state()).isEqualTo(new GroupState(false, false, 0));
    }

    @Test
    void argumentsAreCheckedInTheDriversOrder() {
        DeviceFile file = g610().device.open(new ClientInfo(0, "app", 1), false);
        int vm = file.vmCreate();
        assertRefused(Errno.EINVAL, () -> file.groupCreate(GroupCreate.of(vm, Priority.HIGH, 0)));
        assertThat(file.groupSubmit(99, List.of())).isEmpty();
        int bo = file.boCreate(4096);
        assertThatThrownBy(() ->
                        file.vmBind(vm, List.of(BindOp.map(bo, 0, MIB, 4096), BindOp.map(bo, 0, MIB + 1, 4096))))
                .isInstanceOfSatisfying(
                        DriverException.class,
                        refusal -> assertThat(refusal.operation()).hasValue(1));
    }

    @Test
    void lostDeviceRefusesOpenAndSyncObjects() {
        Rig rig = g610();
        Rig.Client client = rig.client();
        rig.device.injectFault(DeviceFault.NO_BOOT, 0);
        client.submit(compute(MS).wedge());
        rig.runUntil(20 * SECOND);
        assertRefused(Errno.ENODEV, rig::open);
        assertRefused(Errno.ENODEV, () -> client.file.syncObjects().create());
    }

    @Test
    void unrecoverableErrorResetsAtOnceAndSparesOthers() {
        Rig rig = g610();
        Rig.Outcome guilty = rig.client(Priority.HIGH, 1).submit(compute(MS).unrecoverable());
        Rig.Outcome bystander = rig.client().submit(compute(20 * MS));
        rig.runUntil(5 * MS);
        assertThat(rig.count(Counter.RESETS)).isEqualTo(1);
        rig.runUntil(SECOND);
        assertThat(List.of(guilty.status(), bystander.status())).containsExactly("EINVAL", "ok");
        assertThat(rig.dmesg()).contains("0x41 (CS_UNRECOVERABLE)");
    }

    @Test
    void invalidSlotStateResetsAtOnceAndLosesItsGroup() {
        Rig rig = g610();
        Rig.Outcome bystander = rig.client().submit(compute(20 * MS));
        rig.device.injectFault(DeviceFault.INVALID_SLOT_STATE, 2 * MS);
        rig.runUntil(3 * MS);
        Rig.Outcome victim = rig.client().submit(compute(20 * MS));
        rig.runUntil(5 * MS);
        assertThat(rig.count(Counter.RESETS)).isEqualTo(1);
        rig.runUntil(SECOND);
        assertThat(List.of(victim.status(), bystander.status())).containsExactly("ECANCELED", "ok");
        assertThat(rig.dmesg()).contains("Invalid state on CSG 1");
    }

    @Test
    void linux73NamesTheProcess() {
        Rig rig = new Rig(Policies.find("panthor-7.3").orElseThrow(), 1, "ideal");
        rig.client().submit(compute(MS).fatal());
        rig.client().submit(compute(9 * SECOND));
        rig.runUntil(6 * SECOND);
        assertThat(rig.dmesg()).contains("CS_FATAL: pid=0, comm=client0", "job timeout: pid=1, comm=client1, seqno=1");
    }
}
