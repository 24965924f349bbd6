package dev.csfsim.traces.formats;

import java.util.List;

/** A small capture for each container and signal that phones give. All values are made up, and the field numbers are those of Perfetto's {@code perfetto_trace.proto}. */
final class PhoneSamples {
    private static final Proto NAMES = Proto.of()
            .message(
                    2,
                    Proto.of()
                            .message(1, Proto.of().number(1, 900).text(3, "org.example.lantern"))
                            .message(
                                    2,
                                    Proto.of()
                                            .number(1, 901)
                                            .text(2, "RenderThread")
                                            .number(3, 900)));

    /** Two jobs on the fragment slot, the second loaded while the first runs. The bundles are out of order. */
    static final byte[] SLOTS = Proto.trace(
            slot(5000, 2),
            slot(1000, 1),
            slot(2000, 1),
            slot(3000, 2),
            Proto.event(0, 0, 332, Proto.of().number(1, 1).number(2, 251_000)),
            NAMES);

    static final byte[] FENCES = Proto.trace(
            fence(1000, 414, "mali", 7),
            fence(1500, 414, "exynos", 8),
            fence(4000, 416, "mali", 7),
            fence(9000, 416, "exynos", 8),
            NAMES);

    static final byte[] SCHEDULER = Proto.trace(
            Proto.event(1000, 901, 593, job()),
            Proto.event(1010, 60, 594, job()),
            Proto.event(3010, 61, 592, Proto.of().number(1, 20).number(2, 1)),
            NAMES);

    /** PanVK's clock 64 is 5 ms ahead of boot time, by two hops. The job waits for 1 of its 4 ms. */
    static final byte[] STAGES = Proto.trace(
            snapshot(1, 5, 2_000_000, 6, 0),
            snapshot(2, 64, 7_000_000, 5, 4_000_000),
            Proto.of()
                    .number(10, 2)
                    .number(13, 1)
                    .message(
                            12,
                            Proto.of()
                                    .message(23, Proto.of().number(1, 1).number(2, 900))
                                    .message(24, name(1, "lantern-queue-0"))
                                    .message(24, name(2, "CMDBUF"))
                                    .message(24, name(3, "SYNC_WAIT"))
                                    .message(24, name(4, "RENDER"))),
            stage(2, 64, 15_000, 4000, 2),
            stage(2, 64, 16_000, 1000, 3),
            stage(2, 64, 17_000, 2000, 4),
            stage(3, 6, 20_000, 1000, 9).number(79, 940),
            NAMES);

    static final String MARKERS = """
TRACE:
# tracer: nop
 lantern-900 (  900) [001] ...1 10.000000: tracing_mark_write: B|900|frame
 RenderThread-901 (  900) [001] ...1 10.001000: tracing_mark_write: B|900|Trace GPU completion fence 5
 RenderThread-901 (  900) [001] ...1 10.001010: tracing_mark_write: E|900
 GPU completion-902 (  900) [002] ...1 10.001500: tracing_mark_write: B|900|waiting for GPU completion 5
 GPU completion-902 (  900) [002] ...1 10.001600: tracing_mark_write: B|900|waitForever
 GPU completion-902 (  900) [002] ...1 10.002900: tracing_mark_write: E|900
 GPU completion-902 (  900) [002] ...1 10.003000: tracing_mark_write: E|900
 RenderThread-901 (  900) [001] ...1 10.020000: tracing_mark_write: B|900|GPU completion fence 6 has signaled
""";

    static final String SYSTRACE = "<!DOCTYPE html>\n<script>" + "x".repeat(3000) + "\nvar linuxPerfData = \"\\\n"
            + MARKERS.replace("\n", "\\n\\\n") + "\";</script>\n";

    /** One row twice, a skipped one, one with no end, and one from two hours later. */
    static final String FRAMESTATS = """
** Graphics info for pid 900 [org.example.lantern] **
---PROFILEDATA---
Flags,SwapBuffers,GpuCompleted,CommandSubmissionCompleted,
0,1000000000,1004000000,1001000000,
0,1000000000,1004000000,1001000000,
8,1016000000,1019000000,1017000000,
0,1032000000,0,1033000000,
1,7201000000000,7201002000000,0,
---PROFILEDATA---
""";

    private PhoneSamples() {}

    static List<byte[]> all() {
        return List.of(
                SLOTS,
                FENCES,
                SCHEDULER,
                STAGES,
                Proto.trace(Proto.of().raw(50, Proto.deflate(STAGES))),
                TraceFiles.utf8(MARKERS),
                Proto.deflate(TraceFiles.utf8(MARKERS)),
                TraceFiles.utf8(SYSTRACE),
                TraceFiles.utf8(FRAMESTATS));
    }

    private static Proto slot(long micros, int kind) {
        return Proto.event(
                micros,
                0,
                327,
                Proto.of()
                        .text(1, "mali_job_slots_event")
                        .message(2, Proto.of().text(1, "event_id").number(5, kind << 24))
                        .message(2, Proto.of().text(1, "tgid").number(5, kind == 1 ? 900 : 0)));
    }

    private static Proto fence(long micros, int kind, String driver, int context) {
        return Proto.event(
                micros,
                901,
                kind,
                Proto.of().number(1, context).text(2, driver).number(3, 1).text(4, "mali.timeline"));
    }

    private static Proto job() {
        return Proto.of()
                .text(1, "panthor-queue-7-1-0")
                .text(4, "fb000000.gpu")
                .number(5, 20)
                .number(6, 1)
                .number(7, 7);
    }

    private static Proto snapshot(int sequence, int clock, long nanos, int other, long otherNanos) {
        return Proto.of()
                .number(10, sequence)
                .message(
                        6,
                        Proto.of()
                                .message(1, Proto.of().number(1, clock).number(2, nanos))
                                .message(1, Proto.of().number(1, other).number(2, otherNanos)));
    }

    private static Proto name(int id, String name) {
        return Proto.of().number(1, id).text(2, name);
    }

    private static Proto stage(int sequence, int clock, long micros, long length, int name) {
        return Proto.of()
                .number(8, micros * 1000)
                .number(10, sequence)
                .number(58, clock)
                .message(
                        53,
                        Proto.of()
                                .number(2, length * 1000)
                                .number(5, 1)
                                .number(13, 1)
                                .number(14, name));
    }
}
