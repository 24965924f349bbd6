package dev.csfsim.workloads.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobCsvBatchTest {
    private static final int ROWS = 20_000;

    @Test
    void rowsOfAReusedRecordArriveWholeAndInOrder() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeRows(out);

        List<String> lines = out.toString(StandardCharsets.UTF_8).lines().toList();
        assertThat(lines).hasSize(1 + ROWS);
        for (int row = 1; row <= ROWS; row++) {
            assertThat(lines.get(row)).startsWith("job" + row + ",").contains(",job" + (row - 1) + ",");
        }
    }

    @Test
    void failureOnTheWritingThreadReachesTheSimulation() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();

        assertThatThrownBy(() -> writeRows(closed)).isInstanceOf(UncheckedIOException.class);
    }

    private static void writeRows(OutputStream out) {
        JobCsv csv = new JobCsv(out);
        JobRecord job = new JobRecord();
        for (int row = 1; row <= ROWS; row++) {
            job.id = "job" + row;
            job.after.clear();
            job.after.add("job" + (row - 1));
            csv.jobRow(job);
        }
        csv.flush();
    }
}
