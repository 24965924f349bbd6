package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.BadInputException;
import dev.csfsim.traces.Trace;
import dev.csfsim.traces.TraceCursor;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Damaged files give a sound trace or a clear refusal. For a long batch, set -Dcsfsim.fuzz.cases. */
class FuzzTest extends TraceFiles {
    private static final int CASES = Integer.getInteger("csfsim.fuzz.cases", 1500);
    private static final List<String> PIECES = List.of(
            "",
            ",",
            ";",
            ".",
            "\"",
            "\n",
            "\r",
            "\t",
            " ",
            "-",
            ":",
            "=",
            "*",
            "/",
            "#",
            "{",
            "}",
            "[",
            "]",
            "\\",
            "\0",
            "0",
            "1",
            "-1",
            "1,234",
            "1e400",
            "1e-400",
            "1e2147483647",
            "2147483647",
            "999999999999",
            "3999999999999999",
            "9223372036854775807",
            "99999999999999999999999",
            "NaN",
            "null",
            "é",
            "\ud83d\ude00",
            "\nf\n",
            "\nt.3\n",
            "\nq.1\n",
            "\na.-2\n",
            "\n1.RCS.*.s-1.0\n",
            "\nM.1.VCS|RCS\n",
            "2025-13-01 0:0:0.5");
    private static final List<String> SEEDS = List.of(
            Samples.JOBS,
            Samples.FRAMES,
            Samples.FTRACE,
            Samples.PROFILE,
            Samples.PROGRAM,
            "Application,CPUStartQPC,FrameTime,CPUBusy,GPULatency,GPUBusy\na,1000,20,10,4,5\na,201000,20,3,6,5\n",
            """
            a-1 (1) [0] ..... 1.0: drm_sched_job: entity=a0, id=1, fence=f1, ring=panthor-queue
            b-2 [0] 1.1: drm_sched_job: entity=b0, id=1, fence=f2, ring=panthor-queue
            k-3 [0] 1.2: drm_run_job: entity=a0, id=1, fence=f1, ring=panthor-queue
            k-3 [0] 1.3: drm_sched_job_wait_dep: job ring=panthor-queue, id=1, depends fence=f1, context=1, seq=1
            k-3 [0] 1.4: drm_sched_process_job: fence=f1 signaled
            k-3 [0] 1.5: drm_run_job: entity=b0, id=1, fence=f2, ring=panthor-queue
            k-3 [0] 1.6: drm_sched_process_job: fence=f2 signaled
            """);

    @Test
    void damagedFilesAreReadOrRefused() {
        int read = 0;
        for (int seed = 0; seed < CASES; seed++) {
            byte[] content = damaged(SEEDS.get(seed % SEEDS.size()), new SplittableRandom(seed));
            try {
                read += readsSoundly(content) ? 1 : 0;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed + ":\n" + new String(content, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(read).as("both outcomes are common").isBetween(CASES / 10, CASES * 9 / 10);
    }

    private boolean readsSoundly(byte[] content) {
        Trace trace;
        try {
            trace = open(content);
        } catch (BadInputException refusal) {
            assertThat(refusal.diagnostics())
                    .isNotEmpty()
                    .allMatch(d -> d.render().contains("input.csv") && !d.help().isEmpty());
            return false;
        }
        long previous = 0;
        for (TraceCursor job = trace.cursor(); job.next(); previous = job.submitNanos()) {
            assertThat(job.submitNanos()).isGreaterThanOrEqualTo(previous);
            assertThat(job.durationNanos()).isNotNegative();
            assertThat(job.queue()).isLessThan(trace.groups().get(job.group()).queues());
            for (int i = 0; i < job.dependencyCount(); i++) {
                assertThat(job.dependencyRow(i)).isBetween(0, job.row() - 1);
            }
        }
        Trace again = open(csv(trace));
        assertThat(again.jobs()).isEqualTo(trace.jobs());
        assertThat(again.gpuNanos()).isEqualTo(trace.gpuNanos());
        return true;
    }

    private static byte[] damaged(String sample, SplittableRandom random) {
        var text = new StringBuilder(sample);
        for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(4));
            int source = random.nextInt(sample.length());
            String copied = sample.substring(source, Math.min(sample.length(), source + random.nextInt(120)));
            text.replace(from, to, random.nextInt(5) == 0 ? copied : PIECES.get(random.nextInt(PIECES.size())));
        }
        byte[] bytes = switch (random.nextInt(12)) {
            case 0 -> gzip(utf8(text.toString()));
            case 1 -> zip(utf8(text.toString()), "a");
            case 2 -> text.toString().getBytes(StandardCharsets.UTF_16);
            default -> utf8(text.toString());
        };
        if (random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
