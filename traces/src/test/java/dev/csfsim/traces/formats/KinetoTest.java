package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.Diagnostic;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceGroup;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KinetoTest extends TraceFiles {
    @Test
    void aStreamWaitIsForWhatWasLaunchedBeforeTheRecord() {
        // The record is call 2, so stream 9 waits for the kernel of call 1 and not for the copy of call 3.
        assertThat(rows(open(Samples.PROFILE)))
                .containsExactly(
                        "1,0,café,café,medium,0,100.5,,,compute,",
                        "2,10.001,café,café,medium,0,30,,,compute,",
                        "3,19.999,café,café,medium,1,50,1,,compute,");
    }

    @Test
    void anOperationWithoutALaunchKeepsItsPlaceInItsStream() {
        Trace trace = open("""
                [{"ph": "X", "cat": "Kernel", "pid": 0, "tid": "stream 7", "ts": 60, "dur": 2, "args": {"correlation": 8}},
                 {"ph": "X", "cat": "Memset", "pid": 0, "tid": "stream 7", "ts": 50, "dur": 0, "args": {"correlation": 1}},
                 {"ph": "X", "cat": "Runtime", "pid": 3, "ts": 10, "dur": 1, "args": {"correlation": 8}}]
                """);

        assertThat(rows(trace))
                .containsExactly("1,0,pid-3,pid-3,medium,0,0,,,compute,", "2,0,pid-3,pid-3,medium,0,2,,,compute,");
        assertThat(trace.notes()).anyMatch(note -> note.startsWith("Estimated the submit time of 1 operation"));
    }

    @Test
    void moreStreamsThanAGroupHoldsMakeAnotherGroup() {
        String profile = IntStream.range(0, 10)
                .mapToObj(i -> "{\"ph\": \"X\", \"cat\": \"kernel\", \"ts\": 1, \"dur\": 1, \"args\": {\"stream\": " + i
                        + "}}")
                .collect(Collectors.joining(",", "[", "]"));

        assertThat(open(profile).groups()).extracting(TraceGroup::queues).containsExactly(8, 2);
    }

    @Test
    void brokenJsonIsQuoted() {
        Diagnostic fault =
                refusal(utf8(Samples.PROFILE.replace("\"M\",", "\"M\""))).get(0);

        assertThat(fault.place().line()).isEqualTo(2);
        assertThat(fault.place().sourceLine()).startsWith("{\"ph\": \"M\" \"name\"");
    }

    @Test
    void refusesAProfileOfTheCpuAloneAndEndlessNesting() {
        assertThat(faults("{\"traceEvents\": [{\"ph\": \"X\", \"cat\": \"cpu_op\", \"ts\": 1, \"dur\": 1}]}")
                        .get(0))
                .contains("no GPU times");
        assertThat(faults("{\"traceEvents\": " + "[".repeat(50_000)).get(0)).contains("1,000 levels");
    }
}
