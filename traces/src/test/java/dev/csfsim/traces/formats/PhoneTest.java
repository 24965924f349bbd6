package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.BadInputException;
import dev.csfsim.traces.Trace;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each container and signal of a phone, with rows worked out by hand from its sample. */
class PhoneTest extends TraceFiles {
    private static final String APP = "org.example.lantern,org.example.lantern,medium,";

    @Test
    void jobOnASlotStartsWhenTheOneBeforeItStops() {
        Trace trace = open(PhoneSamples.SLOTS);

        assertThat(rows(trace))
                .containsExactly("1,0," + APP + "0,2000,,,fragment,", "2,1000," + APP + "0,2000,,,fragment,");
        assertThat(csv(trace)).endsWith(",3000\n");
        assertThat(trace.notes())
                .anyMatch(note -> note.contains("job slots"))
                .anyMatch(note -> note.contains("ran at 251MHz"));
    }

    @Test
    void onlyTheGpusFencesAreJobs() {
        assertThat(rows(open(PhoneSamples.FENCES))).containsExactly("1,0," + APP + "0,3000,,,fragment,");
    }

    @Test
    void schedulerEventsGetTheirProcessesName() {
        assertThat(rows(open(PhoneSamples.SCHEDULER)))
                .containsExactly("1,0,org.example.lantern,org.example.lantern/1,medium,0,2000,,,fragment,");
    }

    @Test
    void stagesNestWaitAndKeepToTheirClocks() {
        // Boot time 10 ms for the first, and 20 ms for the other process's, which knows none of the first's names.
        assertThat(rows(open(PhoneSamples.STAGES)))
                .containsExactly("1,0," + APP + "0,3000,,,tiler,", "2,10000,pid-940,pid-940,medium,0,1000,,,fragment,");
    }

    @Test
    void markersReadAlikeInEveryContainer() {
        byte[] compressed = ("capturing trace... done\nTRACE:\n"
                        + new String(Proto.deflate(utf8(PhoneSamples.MARKERS)), StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1);
        for (byte[] file : List.of(
                utf8(PhoneSamples.MARKERS),
                compressed,
                utf8(PhoneSamples.SYSTRACE),
                zip(utf8(PhoneSamples.SYSTRACE), "trace.html", "notes.txt"))) {
            Trace trace = open(file);

            assertThat(rows(trace)).containsExactly("1,0,lantern,lantern,medium,0,2000,,,fragment,");
            assertThat(trace.notes()).anyMatch(note -> note.startsWith("Dropped 1 frame"));
        }
    }

    @Test
    void framestatsCountsEachGoodRowOnceAndCutsLongPauses() {
        Trace trace = open(PhoneSamples.FRAMESTATS.getBytes(StandardCharsets.UTF_16));

        assertThat(rows(trace))
                .containsExactly("1,0," + APP + "0,3000,,,fragment,", "2,1003000," + APP + "0,2000,,,fragment,");
    }

    @Test
    void aLogThatWasPastedFromAWebPageReadsLikeTheOriginal() {
        for (String log : List.of(PhoneSamples.MARKERS, PhoneSamples.FRAMESTATS)) {
            assertThat(csv(open(log.replace(' ', '\u00a0')))).isEqualTo(csv(open(log)));
        }
    }

    @Test
    void cutOffTraceKeepsItsWholePackets() {
        Trace trace = open(Arrays.copyOf(PhoneSamples.FENCES, PhoneSamples.FENCES.length - 5));

        assertThat(trace.gpuNanos()).isEqualTo(3_000_000);
        assertThat(trace.notes()).anyMatch(note -> note.contains("the 4 whole packets"));
    }

    @Test
    void whatInflatesPastTheLimitIsRefused() {
        byte[] emptyPackets = new byte[66 << 20];
        for (int at = 0; at < emptyPackets.length; at += 128) {
            System.arraycopy(new byte[] {0x0a, 126, 0x7a, 124}, 0, emptyPackets, at, 4);
        }
        byte[] megabyte = gzip(utf8("# tracer: nop\n" + ("#" + " ".repeat(1 << 16) + "\n").repeat(16)));
        var manyMembers = new ByteArrayOutputStream();
        IntStream.range(0, 400).forEach(i -> manyMembers.writeBytes(megabyte));

        assertThat(refusal(Proto.trace(Proto.of().number(10, 1).raw(50, Proto.deflate(emptyPackets))))
                        .get(0)
                        .problem())
                .contains("inflates past the limit of 64 MiB");
        assertThat(refusal(gzip(manyMembers.toByteArray())).get(0).problem()).contains("inflates past the limit");
    }

    @Test
    void traceWithNoJobsOrWithZstdSaysWhatToDo() {
        Proto phone = Proto.of().message(45, Proto.of().text(2, "google/shiba/shiba:14"));

        assertThat(refusal(Proto.trace(phone.number(10, 1))).get(0).help())
                .contains("gfx", "dma_fence", "gpu.renderstages")
                .doesNotContain("gpu_scheduler");
        assertThat(refusal(Proto.trace(Proto.of().number(10, 1).text(133, "x")))
                        .get(0)
                        .problem())
                .contains("zstd");
    }

    @Test
    void mutatedSamplesAreReadOrRefused() {
        var random = new SplittableRandom(15);
        List<byte[]> samples = PhoneSamples.all();
        int read = 0;
        for (int round = 0; round < Integer.getInteger("csfsim.mutations", 1500); round++) {
            byte[] bytes = samples.get(random.nextInt(samples.size())).clone();
            for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
                int at = random.nextInt(bytes.length);
                byte value = random.nextBoolean()
                        ? bytes[random.nextInt(bytes.length)]
                        : (byte) (random.nextBoolean() ? 0xff : random.nextInt());
                Arrays.fill(bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 9 : 1)), value);
            }
            try {
                Trace trace = open(random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
                assertThat(csv(trace).lines()).hasSize(trace.jobs() + 1);
                read++;
            } catch (BadInputException refusal) {
                assertThat(refusal.diagnostics().get(0).help()).isNotBlank();
            }
        }
        assertThat(read).isPositive();
    }
}
