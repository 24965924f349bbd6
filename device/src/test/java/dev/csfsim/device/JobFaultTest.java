package dev.csfsim.device;

import static dev.csfsim.device.Rig.MS;
import static dev.csfsim.device.Rig.SECOND;
import static dev.csfsim.device.Rig.compute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.device.uapi.GroupCreate;
import dev.csfsim.device.uapi.GroupState;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.device.uapi.VmState;
import dev.csfsim.events.Phase;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Counter;
import dev.csfsim.firmware.Engine;
import dev.csfsim.scheduler.policy.Priority;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobFaultTest {
    private final Rig rig = new Rig("g610");
    private final Rig.Client culprit = rig.client(Priority.MEDIUM, 2);

    @Test
    void fatalErrorEndsItsGroupAndSparesTheVm() {
        int sibling = culprit.file.groupCreate(GroupCreate.of(culprit.vm, Priority.MEDIUM, 1));
        var otherQueue = culprit.submit(0, new CommandBuffer().run(Engine.FRAGMENT, SECOND));
        var fatal = culprit.submit(1, compute(MS).fatal());
        var bystander = rig.watch(culprit.file.groupSubmit(sibling, new QueueSubmit().reset(0, compute(30 * MS))));
        rig.runUntil(SECOND);

        assertThat(fatal.status()).isEqualTo("EINVAL");
        assertThat(otherQueue.status()).isEqualTo("ECANCELED");
        assertThat(bystander.status()).isEqualTo("ok");
        assertThat(culprit.state()).isEqualTo(new GroupState(false, false, 0b10));
        assertThat(culprit.file.vmGetState(culprit.vm)).isEqualTo(VmState.USABLE);
        assertThat(rig.dmesg()).contains("CS_FATAL.EXCEPTION_TYPE");
    }

    @Test
    void recoverableFaultFailsOneJobOnly() {
        var faulty = culprit.submit(compute(MS).recoverableFault());
        var next = culprit.submit(compute(MS));
        rig.runUntil(SECOND);

        assertThat(faulty.status()).isEqualTo("EINVAL");
        assertThat(next.status()).isEqualTo("ok");
        assertThat(culprit.state().isLost()).isFalse();
    }

    @Test
    void progressTimerEndsAHangBesideARealtimeClient() {
        var hang = culprit.submit(new CommandBuffer().hang(Engine.COMPUTE));
        var compositor = rig.client(Priority.REALTIME, 1);
        List<Rig.Outcome> frames = new ArrayList<>();
        for (int frame = 1; frame <= 400; frame++) {
            frames.add(compositor.submit(compute(MS)));
            rig.runUntil(frame * 16L * MS);
        }

        assertThat(hang.status()).isEqualTo("ETIMEDOUT");
        // 2,621,440,000 cycles at 1 GHz, on the 15 ms in 16 that the compositor leaves.
        assertThat(hang.atNanos).isCloseTo(2_621_440_000L * 16 / 15, within(30 * MS));
        assertThat(frames).extracting(Rig.Outcome::status).containsOnly("ok");
        assertThat(culprit.state()).isEqualTo(new GroupState(true, false, 0));
        assertThat(rig.count(Counter.TIMEOUTS)).isEqualTo(1);
        assertThat(rig.count(Counter.RESETS)).isZero();
        assertThat(rig.dmesg()).contains("progress timeout");
    }

    @Test
    void aPageFaultIsHandledAheadOfACompletionAndASubmitAtTheSameInstant() {
        var ideal = new Rig("ideal", "contention=none");
        Rig.Client guilty = ideal.client();
        guilty.submit(compute(MS).store(0xdead000, 1));
        ideal.client().submit(compute(MS));
        List<Rig.Outcome> late = new ArrayList<>();
        ideal.device
                .board()
                .loop()
                .work("submit", Phase.USER, () -> late.add(guilty.submit(compute(MS))))
                .queueAt(MS);
        ideal.runUntil(10 * MS);

        // The fault's tick ends the group before the submit worker runs, so the job never enters the ring.
        assertThat(late).extracting(Rig.Outcome::status).containsExactly("ECANCELED");
    }

    @Test
    void aSecondFaultInOneVmIsCountedWithTheFirst() {
        var ideal = new Rig("ideal", "contention=none");
        Rig.Client guilty = ideal.client(Priority.MEDIUM, 2);
        guilty.submit(0, compute(MS).store(0xdead000, 1));
        guilty.submit(1, compute(MS).store(0xdead000, 1));
        ideal.runUntil(10 * MS);

        assertThat(ideal.count(Counter.MMU_FAULTS)).isEqualTo(1);
    }
}
