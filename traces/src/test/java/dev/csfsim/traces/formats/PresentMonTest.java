package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.Diagnostic;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceCursor;
import dev.csfsim.traces.TraceGroup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PresentMonTest extends TraceFiles {
    @Test
    void aFrameIsSubmittedAtTheEarlierOfItsPresentAndItsGpuStart() {
        // The first frame starts 2.5 ms before its present, which makes that instant 0.
        assertThat(rows(open(Samples.FRAMES)))
                .containsExactly(
                        "1,0,café.exe,café.exe,medium,0,8250,,,fragment,",
                        "2,7500,dwm.exe,dwm.exe,medium,0,500,,,fragment,",
                        "3,19000,café.exe,café.exe,medium,0,9500,,,fragment,");
    }

    @Test
    void laterLayoutsCountFromTheCpuStart() {
        // The GPU starts 4 ms into the first frame; the second is presented 3 ms in, before its GPU start.
        String columns = "Application,ProcessID,SwapChainAddress,";
        assertThat(submitMicros(columns + "CPUStartTime,FrameTime,CPUBusy,GPULatency,GPUTime,GPUBusy\n"
                        + "a,1,0x1,100.01,20,10,4,9,5\na,1,0x1,120.01,20,3,6,9,5\n"))
                .containsExactly(0L, 19_000L);
        assertThat(submitMicros(columns + "TimeInMs,MsBetweenPresents,MsCPUBusy,MsGPULatency,MsGPUBusy\n"
                        + "a,1,0x1,110.01,20,10,4,5\na,1,0x1,123.01,13,3,6,5\n"))
                .containsExactly(0L, 19_000L);
    }

    @Test
    void frameIntervalsGiveTheCountersRate() {
        Trace trace =
                open("Application,TimeInQPC,MsBetweenPresents,MsGPUBusy\na,1000,10,1\na,193000,10,1\na,385000,10,1\n");

        assertThat(trace.lastSubmitNanos()).isEqualTo(20_000_000);
        assertThat(trace.notes()).anyMatch(note -> note.contains("19.20 MHz"));
    }

    @Test
    void frameIntervalsRepairRoundedTimesInSeconds() {
        assertThat(submitMicros("""
                Application,CPUStartTime,MsBetweenAppStart,MsGPUBusy
                a,10.01,7,1
                a,10.02,7,1
                a,10.02,7,1
                a,10.03,7,1
                a,12.51,7,1
                """)).containsExactly(0L, 7_000L, 14_000L, 21_000L, 2_500_000L);
    }

    @Test
    void readsDatesAsTimes() {
        assertThat(submitMicros(
                        "Application,CPUStartDateTime,GPUBusy\na,2025-1-31 23:59:59.999,1\na,2025-2-1 0:00:00.002,1\n"))
                .containsExactly(0L, 3_000L);
    }

    @Test
    void processesOfOneNameStayApartAndSwapChainsAreQueues() {
        Trace trace = open("""
                Application,ProcessID,SwapChainAddress,TimeInMs,MsGPUBusy
                a,1,0x0A,1,1
                a,2,0x0A,2,1
                a,1,0xa,3,1
                a,1,0xB,4,1
                a,1,0xC,5,NA
                a,1,0xC,NA,1
                """);

        assertThat(trace.clients()).containsExactly("a", "a-2");
        assertThat(trace.groups()).extracting(TraceGroup::queues).containsExactly(2, 1);
        assertThat(trace.notes()).contains("Dropped 1 frame: no GPU time.", "Dropped 1 row: no timestamp.");
    }

    @Test
    void aCaptureWithoutGpuTimesIsRefusedWithTheWayToRecordOne() {
        Diagnostic fault = refusal(
                        utf8("//GameName=a\nApplication,ProcessID,TimeInSeconds,MsBetweenPresents\na,1,0,16\n"))
                .get(0);

        assertThat(fault.problem()).contains("no GPU times");
        assertThat(fault.help()).contains("PresentMon --process_name");
    }

    @Test
    void aSpreadsheetsTotalIsNotAFrame() {
        Trace trace = open(Samples.FRAMES + "Total,23,,3.0218,49.5,-0.5,18.25,1\n");

        assertThat(trace.gpuNanos()).isEqualTo(18_250_000);
        assertThat(trace.notes()).anyMatch(note -> note.startsWith("Dropped 1 row: a total"));
    }

    @Test
    void aGarbledNumberIsAFault() {
        assertThat(faults("Application,TimeInMs,MsGPUBusy\na,1,1.2x\n")).containsExactly("2:5 `1.2x` is not a number");
    }

    private List<Long> submitMicros(String capture) {
        var micros = new ArrayList<Long>();
        for (TraceCursor job = open(capture).cursor(); job.next(); ) {
            micros.add(job.submitNanos() / 1000);
        }
        return micros;
    }
}
