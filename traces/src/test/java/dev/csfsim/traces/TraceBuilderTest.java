package dev.csfsim.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.csfsim.firmware.Engine;
import dev.csfsim.traces.store.Storage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TraceBuilderTest {
    @Test
    void shuffledRowsWithTextIdsSortAndLinkOutsideTheHeap() {
        int count = 30_000;
        var numbers = new ArrayList<Integer>();
        for (int i = 0; i < count; i++) {
            numbers.add(i);
        }
        Collections.shuffle(numbers, new Random(1));
        var builder = new TraceBuilder("test", new Storage(0));
        for (int n : numbers) {
            builder.job(10L * n, builder.group("client", "g" + n % 3), 0, Engine.COMPUTE, n, JobFault.NONE)
                    .id("job-" + n);
            if (n > 0) {
                builder.after("job-" + n / 2);
            }
        }

        Trace trace = builder.build();

        assertThat(trace.groups()).extracting(TraceGroup::name).containsExactly("g0", "g1", "g2");
        assertThat(trace.gpuNanos()).isEqualTo(count * (count - 1L) / 2);
        TraceCursor job = trace.cursor();
        for (int n = 1; n < count; n++) {
            job.seek(n);
            assertEquals("job-" + n, job.id());
            assertEquals(10L * n, job.submitNanos());
            assertEquals(n / 2, job.dependencyRow(0));
            assertEquals(n / 2 % 3, job.dependencyGroup(0));
        }
    }
}
