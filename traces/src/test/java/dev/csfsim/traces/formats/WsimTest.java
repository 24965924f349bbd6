package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.RandomStream;
import dev.csfsim.firmware.Engine;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.wsim.WsimHost;
import dev.csfsim.traces.wsim.WsimRunner;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WsimTest extends TraceFiles {
    @Test
    void buffersAndOffsetsOrderBatches() {
        // The client blocks until the chain of 1000 + 200 + 300 us is done, then sleeps for 50.
        assertThat(rows(open(Samples.PROGRAM)))
                .containsExactly(
                        "1,0,input,input/1,medium,0,1000,,,fragment,",
                        "2,0,input,input/2,high,0,200,1,,stream,",
                        "3,0,input,input/2,high,1,300,2,,fragment,",
                        "4,1550,input,input/1,medium,0,400,,,fragment,");
    }

    @Test
    void aWriteWaitsForEarlierReads() {
        assertThat(rows(open("w.1.4k,1.RCS.10.r1-0.0,2.RCS.10.r1-0.0,3.RCS.10.w1-0.0"))
                        .get(2))
                .contains(",10,1 2,");
    }

    @Test
    void aFenceHoldsBackItsBatchAndThoseSentAlongside() {
        assertThat(rows(open("f,1.RCS.10.f-1.0,2.RCS.20.s-1.0,d.70,a.-4")))
                .containsExactly(
                        "1,70,input,input/1,medium,0,10,,,fragment,", "2,70,input,input/2,medium,0,20,,,fragment,");
    }

    @Test
    void anEndlessBatchEndsAtItsTerminator() {
        assertThat(rows(open("1.RCS.*.0.0,d.40,T.-2,s.-3,2.RCS.5.0.0")).get(1)).startsWith("2,40,");
    }

    @Test
    void aPeriodCountsFromTheStartOfThePassAndIsSkippedWhenLate() {
        assertThat(submitMicros("1.RCS.30.0.1,p.100", 3)).containsExactly(0L, 100L, 200L);
        assertThat(submitMicros("1.RCS.130.0.1,p.100", 3)).containsExactly(0L, 130L, 260L);
    }

    @Test
    void throttlesBoundTheWorkInFlight() {
        assertThat(submitMicros("q.2,1.RCS.10.0.0", 5)).containsExactly(0L, 0L, 0L, 10L, 20L);
        assertThat(submitMicros("t.1,1.RCS.10.0.0,1.RCS.10.0.0", 2)).containsExactly(0L, 10L, 20L, 30L);
    }

    @Test
    void aProgramThatNeverWaitsStopsOnAFullRing() {
        assertThat(submitMicros("1.RCS.10.0.0", WsimRunner.MAX_QUEUED + 3)).endsWith(0L, 10L, 20L);
    }

    @Test
    void warnsOnceAboutEachKindOfStepWithNoMeaningHere() {
        Trace trace = open("X.1.0,X.2.0,S.1.1,1.RCS.10.0.0");

        assertThat(trace.notes()).filteredOn(note -> note.startsWith("Ignored")).hasSize(2);
    }

    @Test
    void reportsEveryFault() {
        assertThat(faults("P.1.1\n1.RCS.10.-1.0\n1.RSC.10.0.0,z.1\n1.RCS.10.r4-0.0\n"))
                .containsExactly(
                        "2:1 the offset -1 must name a batch, and names `P.1.1`",
                        "3:1 unknown engine `RSC`",
                        "3:14 unknown step `z`",
                        "4:1 there is no working set 4");
    }

    @Test
    void refusesProgramsThatWouldNeverEnd() {
        assertThat(faults("f\n1.RCS.10.f-1.1\na.-2\n").get(0)).startsWith("2:1 the program waits here for ever");
        assertThat(faults("1.RCS.0.0.0\n").get(0)).contains("takes no time");
    }

    private List<Long> submitMicros(String program, int passes) {
        var gpu = new SerialGpu();
        var runner = new WsimRunner<>(open(program).program().orElseThrow(), gpu, RandomStream.of(1));
        for (int left = passes; left > 0; ) {
            WsimRunner.Pause<Long> pause = runner.advance();
            left -= pause.passEnded() ? 1 : 0;
            gpu.now = pause.fence() == null ? pause.untilNanos() : pause.fence();
        }
        return gpu.submitMicros;
    }

    /** Runs jobs one after another; a fence is the time at which it signals. */
    private static final class SerialGpu implements WsimHost<Long> {
        final List<Long> submitMicros = new ArrayList<>();
        long now;
        long free;

        @Override
        public long now() {
            return now;
        }

        @Override
        public Long submit(int context, int queue, Engine engine, long durationNanos, List<Long> after) {
            submitMicros.add(now / 1000);
            free = Math.max(free, now) + durationNanos;
            return free;
        }

        @Override
        public Long newFence() {
            throw new AssertionError("these programs make no fences");
        }

        @Override
        public void signal(Long fence) {
            throw new AssertionError("these programs make no fences");
        }

        @Override
        public boolean isDone(Long fence) {
            return fence <= now;
        }
    }
}
