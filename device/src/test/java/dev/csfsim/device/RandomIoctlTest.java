package dev.csfsim.device;

import static dev.csfsim.device.Rig.KIB;
import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.US;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.BindOp;
import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.device.uapi.SyncOp;
import dev.csfsim.device.uapi.TilerHeapCreate;
import dev.csfsim.device.uapi.TilerHeapInfo;
import dev.csfsim.events.DriverException;
import dev.csfsim.events.Fence;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.DeviceFault;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.HeapContext;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Clients make random calls, good and bad, on a device that fails at random. Whatever happens, the invariants hold,
 * every fence signals, and closing the files frees all memory.
 */
class RandomIoctlTest {
    private static final int RUNS = Integer.getInteger("csfsim.ioctlRuns", 150);

    @Test
    void nothingIsLostOrLeaked() {
        for (int seed = 0; seed < RUNS; seed++) {
            try {
                new Story(seed).play();
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("seed " + seed + ": " + failure, failure);
            }
        }
    }

    private static final class Story {
        private final Random random;
        private final Rig rig;
        private final List<App> apps = new ArrayList<>();
        private final List<Fence> fences = new ArrayList<>();

        private record App(DeviceFile file, List<TilerHeapInfo> heaps, CpuMapping words) {}

        Story(int seed) {
            random = new Random(seed);
            rig = new Rig(
                    pick(Policies.all()),
                    seed,
                    pick(List.of("g610", "g610", "ideal")),
                    "csg_slots=" + (1 + random.nextInt(4)),
                    "as_slots=" + (2 + random.nextInt(3)),
                    "memory=24MiB",
                    "autosuspend=" + pick(List.of("0", "10us", "1ms", "50ms")),
                    "driver.job_timeout=300ms",
                    "driver.timeout_rule=" + pick(List.of("6.12", "mainline")));
        }

        void play() {
            for (int i = 0; i < 3; i++) {
                apps.add(start());
            }
            for (int step = 0; step < 200; step++) {
                try {
                    act(random.nextInt(apps.size()));
                } catch (DriverException refused) {
                    rig.device.check();
                }
                rig.runUntil(rig.now()
                        + (random.nextInt(30) == 0 ? random.nextInt(120) * MS : random.nextInt(3) * 200L * US));
            }
            // Closing cancels what is left, so first see that the device ends it unaided.
            rig.runUntil(rig.now() + 120 * SECOND);
            assertThat(rig.device.unfinishedJobs()).isEmpty();
            rig.files.forEach(DeviceFile::close);
            rig.runUntil(rig.now() + 20 * SECOND);

            assertThat(fences).allMatch(Fence::isSignalled);
            assertThat(rig.device.usedBytes()).isZero();
        }

        private App start() {
            var client = rig.client(pick(List.of(Priority.values())), 2);
            return new App(client.file, new ArrayList<>(), client.share(0, 64 * KIB));
        }

        private void act(int index) {
            App app = apps.get(index);
            DeviceFile file = app.file();
            switch (random.nextInt(40)) {
                case 0 -> file.vmCreate();
                case 1 -> file.vmDestroy(1 + random.nextInt(6));
                case 2, 3, 4 -> file.groupCreate(GroupCreate.of(handle(), pick(List.of(Priority.values())), 2));
                case 5 -> file.groupDestroy(handle());
                case 6 -> file.boCreate((1 + random.nextInt(1024)) * 4L * KIB);
                case 7 -> file.boClose(handle());
                case 8 -> file.syncObjects().create();
                case 9 -> file.vmBind(handle(), List.of(bind()));
                case 10, 11 ->
                    fences.add(file.vmBindAsync(handle(), List.of(bind(), bind().withSyncs(sync())), waits()));
                case 12, 13 -> app.heaps().add(file.tilerHeapCreate(new TilerHeapCreate(handle(), 1, MIB, 3, 2)));
                case 14 -> file.tilerHeapDestroy(1 << 16 | random.nextInt(3));
                case 15 -> app.words().write(8L * random.nextInt(2), random.nextInt(2));
                case 16 -> breakDevice();
                case 17, 18 -> {
                    file.close();
                    apps.set(index, start());
                }
                default -> submit(app);
            }
        }

        private void breakDevice() {
            if (random.nextInt(4) == 0) {
                rig.device.injectFault(pick(List.of(DeviceFault.values())), rig.now() + random.nextInt(1000) * US);
            }
        }

        private void submit(App app) {
            var job = new QueueSubmit().reset(random.nextInt(2), random.nextInt(10) == 0 ? null : commands(app));
            waits().forEach(job::waitFor);
            if (random.nextInt(4) == 0) {
                job.sync(sync());
            }
            fences.add(app.file().groupSubmit(handle(), job));
        }

        private CommandBuffer commands(App app) {
            var commands = new CommandBuffer().run(pick(List.of(Engine.values())), random.nextInt(3000) * US);
            int kind = random.nextInt(100);
            if (kind < 25 && !app.heaps().isEmpty()) {
                HeapContext heap = pick(app.heaps()).context();
                return commands.tile(MS, heap, random.nextInt(5) * MIB)
                        .run(Engine.FRAGMENT, MS)
                        .finishPass(heap);
            }
            return switch (kind) {
                case 30 -> commands.hang(Engine.COMPUTE);
                case 31 -> commands.fatal();
                case 32, 33 -> commands.recoverableFault();
                case 34, 35 -> commands.store(random.nextInt(20) * 4L * KIB, 1);
                case 36, 37, 38, 39 -> commands.syncWait(8L * random.nextInt(2), 1);
                case 40, 41, 42, 43 -> commands.syncSet(8L * random.nextInt(2), 1);
                case 44 -> random.nextInt(8) == 0 ? commands.wedge() : commands;
                default -> commands;
            };
        }

        private BindOp bind() {
            long va = random.nextInt(32) * 4L * KIB;
            return random.nextBoolean() ? BindOp.map(handle(), 0, va, 8 * KIB) : BindOp.unmap(va, 8 * KIB);
        }

        private SyncOp sync() {
            return new SyncOp(handle(), true, random.nextInt(3), random.nextBoolean());
        }

        private List<Fence> waits() {
            return fences.isEmpty() || random.nextBoolean() ? List.of() : List.of(pick(fences));
        }

        private int handle() {
            return random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1;
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
