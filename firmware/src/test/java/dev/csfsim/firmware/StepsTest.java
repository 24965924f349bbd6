package dev.csfsim.firmware;

import static dev.csfsim.firmware.TestGpu.US;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.events.Errno;
import org.junit.jupiter.api.Test;

class StepsTest {
    private static final long WORD = 0x1000;

    @Test
    void aRingOfFourKibibytesHoldsThirtyTwoJobs() {
        var gpu = new TestGpu();
        StreamGroup group = gpu.resident(15);
        CommandStream stream = group.streams().get(0);
        for (int i = 0; i < 32; i++) {
            gpu.push(group, Engine.COMPUTE, 10);
        }
        assertThatThrownBy(() -> gpu.push(group, Engine.COMPUTE, 10)).hasMessageContaining("full ring");

        gpu.at(25);
        assertThat(stream.insert()).isEqualTo(4096);
        assertThat(stream.extract()).isEqualTo(256);
        assertThat(gpu.timesOf(0, SlotEvents.IDLE)).isEmpty();
    }

    @Test
    void aBlockedStreamIsIdleUntilAnotherSetsItsWord() {
        var gpu = new TestGpu();
        var waiter = gpu.push(
                gpu.resident(15), 0, new CommandBuffer().syncWait(WORD, 2).run(Engine.COMPUTE, 10 * US));
        var setter = new CommandBuffer()
                .syncSet(WORD, 1)
                .run(Engine.COMPUTE, 100 * US)
                .syncSet(WORD, 2);
        gpu.push(gpu.resident(14), 0, setter);
        gpu.runDry();

        assertThat(gpu.timesOf(0, SlotEvents.IDLE)).containsExactly(0L, 110L);
        assertThat(waiter.ledger().nanos(Cause.SYNC)).isEqualTo(100 * US);
    }

    @Test
    void aWordWrittenOffSlotIsSeenOnResume() {
        var gpu = new TestGpu();
        StreamGroup group = gpu.resident(15);
        gpu.push(group, 0, new CommandBuffer().syncWait(WORD, 1).store(WORD + 8, 7));
        gpu.at(10).firmware.suspend(0);
        assertThat(group.streams().get(0).isBlocked()).isTrue();

        gpu.at(20).words.put(WORD, 1L);
        gpu.firmware.start(0, group, 1, 15);
        gpu.runDry();
        assertThat(gpu.completions(0)).containsExactly(20L);
        assertThat(gpu.words).containsEntry(WORD + 8, 7L);
    }

    @Test
    void theProgressTimerCountsOnlyTheCyclesThatAHangGets() {
        var gpu = new TestGpu("progress_timer=1000000");
        gpu.firmware.setClock(500_000_000);
        gpu.push(gpu.resident(14), 0, new CommandBuffer().hang(Engine.COMPUTE));
        gpu.at(100).push(gpu.resident(15), Engine.COMPUTE, 1500);
        gpu.runDry();

        // A million cycles are 2 ms at this clock, and the other job takes the GPU for 3 ms without timing out.
        assertThat(gpu.timesOf(0, SlotEvents.PROGRESS_TIMEOUT)).containsExactly(5000L);
        assertThat(gpu.completions(1)).containsExactly(3100L);
    }

    @Test
    void aHangNeverEndsWithoutAProgressTimer() {
        var gpu = new TestGpu();
        StreamGroup group = gpu.resident(15);
        gpu.push(group, 0, new CommandBuffer().hang(Engine.COMPUTE));
        gpu.at(300_000_000);

        assertThat(gpu.irqs).isEmpty();
        assertThat(group.gpuNanos()).isEqualTo(300_000_000 * US);
    }

    @Test
    void aFatalErrorRaisesNothingElse() {
        var gpu = new TestGpu();
        StreamGroup group = gpu.resident(15);
        gpu.push(group, 0, new CommandBuffer().run(Engine.COMPUTE, 10 * US).fatal());
        gpu.runDry();

        assertThat(gpu.irqs).containsExactly(new TestGpu.Irq(10 * US, 0, SlotEvents.FATAL));
        assertThat(group.streams().get(0).completed()).isZero();
    }

    @Test
    void aJobSurvivesARecoverableFaultWithAnError() {
        var gpu = new TestGpu();
        var job = gpu.push(
                gpu.resident(15), 0, new CommandBuffer().recoverableFault().run(Engine.COMPUTE, 10 * US));
        gpu.runDry();

        assertThat(gpu.timesOf(0, SlotEvents.FAULT)).containsExactly(0L);
        assertThat(gpu.completions(0)).containsExactly(10L);
        assertThat(job.body().error()).isEqualTo(Errno.EINVAL);
    }

    @Test
    void aRefusedAccessRaisesOnlyTheMmuInterrupt() {
        var gpu = new TestGpu();
        gpu.push(gpu.resident(15), 0, new CommandBuffer().store(TestGpu.UNMAPPED, 1));
        gpu.runDry();

        assertThat(gpu.faults).containsExactly(new PageFault(1, TestGpu.UNMAPPED, 0xc0, Access.WRITE));
        assertThat(gpu.irqs).isEmpty();
        assertThat(gpu.words).isEmpty();
    }

    @Test
    void aWedgeStopsTheOtherGroupsToo() {
        var gpu = new TestGpu("contention=none");
        gpu.push(
                gpu.resident(15),
                0,
                new CommandBuffer().run(Engine.COMPUTE, 10 * US).wedge());
        StreamGroup bystander = gpu.resident(14);
        gpu.push(bystander, Engine.COMPUTE, 100);
        gpu.runDry();

        assertThat(gpu.firmware.ping()).isFalse();
        assertThat(bystander.gpuNanos()).isEqualTo(10 * US);
    }
}
