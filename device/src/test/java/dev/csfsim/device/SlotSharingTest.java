package dev.csfsim.device;

import static dev.csfsim.device.Rig.MIB;
import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.US;
import static dev.csfsim.device.Rig.assertRefused;
import static dev.csfsim.device.Rig.compute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.events.Errno;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Engine;
import dev.csfsim.scheduler.policy.Priority;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlotSharingTest {
    private static final long WORD = MIB;

    @ParameterizedTest
    @ValueSource(ints = {8, 9, 16})
    void moreGroupsThanSlotsAllFinishQuietly(int groups) {
        var rig = new Rig("g610");
        var jobs = IntStream.range(0, groups)
                .mapToObj(i -> rig.client().submit(compute(20 * MS)))
                .toList();
        rig.runUntil(SECOND);

        assertThat(jobs).extracting(Rig.Outcome::status).containsOnly("ok");
        assertThat(rig.dmesg()).isEmpty();
    }

    @Test
    void idleGroupsDoNotHoldUpABusyOne() {
        var rig = new Rig("ideal");
        IntStream.range(0, 8).forEach(i -> rig.client().submit(compute(US)));
        rig.runUntil(SECOND);

        var job = rig.client().submit(compute(MS));
        rig.runUntil(2 * SECOND);

        assertThat(job.atNanos).isEqualTo(SECOND + MS);
    }

    @Test
    void realtimeGroupStartsAtOnceBesideFullSlots() {
        var rig = new Rig("g610");
        var busy = IntStream.range(0, 8)
                .mapToObj(i -> rig.client(Priority.HIGH, 1).submit(compute(50 * MS)))
                .toList();
        rig.runUntil(21 * MS);

        var urgent = rig.client(Priority.REALTIME, 1).submit(compute(MS));
        rig.runUntil(SECOND);

        // Well inside the 12 ms that a wait for the next tick could take.
        assertThat(urgent.atNanos).isBetween(22 * MS, 25 * MS);
        assertThat(busy).extracting(Rig.Outcome::status).containsOnly("ok");
    }

    @ParameterizedTest
    @CsvSource({"7,false", "8,true"})
    void eighthVmCausesAddressSpaceEvictions(int vms, boolean evicts) {
        var rig = new Rig("g610");
        IntStream.range(0, vms).forEach(i -> rig.client().submit(compute(30 * MS)));
        rig.runUntil(SECOND);

        assertThat(rig.count(Counter.AS_EVICTIONS) > 0).isEqualTo(evicts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "g610"})
    void chainOfQueuesStaysBlockedUntilTheCpuWrites(String preset) {
        var rig = new Rig(preset);
        var client = rig.client(Priority.MEDIUM, 3);
        CpuMapping words = client.share(WORD, 4096);
        var jobs = IntStream.range(0, 3)
                .mapToObj(queue -> client.submit(
                        queue,
                        new CommandBuffer().syncWait(WORD + 8L * queue, 1).syncSet(WORD + 8L * queue + 8, 1)))
                .toList();

        rig.runUntil(SECOND);
        assertThat(jobs).extracting(Rig.Outcome::status).containsOnly("pending");
        words.write(0, 1);
        rig.runUntil(SECOND + 10 * MS);

        assertThat(jobs).extracting(Rig.Outcome::status).containsOnly("ok");
        assertThat(words.read(24)).isEqualTo(1);
    }

    @Test
    void blockedGroupGivesItsSlotToTheStreamThatWakesIt() {
        var rig = new Rig("ideal", "csg_slots=1");
        var client = rig.client();
        client.share(WORD, 4096);
        int writer = client.file.groupCreate(GroupCreate.of(client.vm, Priority.LOW, 1));

        var waiter = client.submit(new CommandBuffer().syncWait(WORD, 5).run(Engine.COMPUTE, MS));
        client.file.groupSubmit(
                writer, new QueueSubmit().reset(0, compute(2 * MS).syncSet(WORD, 5)));
        rig.runUntil(SECOND);

        assertThat(waiter.atNanos).isEqualTo(3 * MS);
    }

    /** Linux commit 7a1f30afe972: such a group was taken for blocked, and never came back. */
    @Test
    void groupEvictedWhileWaitingForItsOwnWorkComesBack() {
        var rig = new Rig("ideal", "csg_slots=1", "driver.hz=1000");
        var client = rig.client(Priority.MEDIUM, 2);
        client.share(WORD, 4096);
        client.submit(0, compute(15 * MS).syncSet(WORD, 1));
        var waiter = client.submit(1, new CommandBuffer().syncWait(WORD, 1));
        rig.runUntil(MS);
        var rival = rig.client().submit(compute(5 * MS));
        rig.runUntil(SECOND);

        assertThat(rival.atNanos).isLessThan(20 * MS);
        assertThat(waiter.status()).isEqualTo("ok");
        assertThat(waiter.atNanos).isEqualTo(20 * MS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"6.12", "mainline"})
    void waitThatNothingSatisfiesTimesOutEvenOffSlot(String rule) {
        var rig = new Rig("ideal", "csg_slots=1", "driver.timeout_rule=" + rule);
        var client = rig.client();
        client.share(WORD, 4096);
        var waiter = client.submit(new CommandBuffer().syncWait(WORD, 1));
        var other = rig.client();
        for (int second = 0; second < 6; second++) {
            other.submit(compute(SECOND));
            rig.runUntil((second + 1) * SECOND);
        }

        assertThat(waiter.status()).isEqualTo("ETIMEDOUT");
        assertThat(waiter.atNanos).isBetween(5 * SECOND, 5 * SECOND + 8 * MS);
        assertThat(other.state().isLost()).isFalse();
        assertRefused(Errno.EINVAL, () -> client.submit(compute(MS)));
    }
}
