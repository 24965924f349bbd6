package dev.csfsim.workloads.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.workloads.load.ScenarioFile;
import dev.csfsim.workloads.run.Played.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceReplayTest {
    private static final long MS = 1_000_000;
    private static final String IDEAL = "device: {preset: ideal, contention: none}\n";
    private static final String JOBS = """
      id,submit_us,client,duration_us,after
      a1,0,a,1000,
      b1,10000,b,5000,
      a2,12000,a,1000,b1
      a3,30000,a,1000,a1
      """;

    @TempDir
    Path folder;

    private Played play(String file, String content, String yaml) throws IOException {
        Files.writeString(folder.resolve(file), content);
        return Played.of(ScenarioFile.open(Files.writeString(folder.resolve("scenario.yaml"), yaml))
                .resolve());
    }

    @Test
    void windowIsShiftedLoopedAndScaled() throws IOException {
        Played run = play(
                "jobs.csv",
                JOBS,
                IDEAL + "trace: {file: jobs.csv, from: 10ms, to: 30ms, start: 1ms, loop: 2, scale: 2}");

        assertThat(run.by("b")).extracting(Ended::due).containsExactly(MS, 21 * MS);
        // Each pass's a2 waits 8 ms for that pass's b1, then runs for 2.
        assertThat(run.by("a")).extracting(Ended::latency).containsExactly(10 * MS, 10 * MS);
        assertThat(run.rows("id", "after")).containsExactly("b1,", "a2,b1", "b1@1.2,", "a2@1.2,b1@1.2");
    }

    @Test
    void loopWithNoEndLeavesOneMeanGapBetweenPasses() throws IOException {
        Played run = play("jobs.csv", JOBS, IDEAL + "duration: 81ms\ntrace: {file: jobs.csv, loop: forever}");

        assertThat(run.by("a"))
                .extracting(request -> request.due() / MS)
                .containsExactly(0L, 12L, 30L, 40L, 52L, 70L, 80L);
    }

    @Test
    void dependencyOnAClientLeftOutIsDropped() throws IOException {
        Played run = play("jobs.csv", JOBS, IDEAL + "trace: {file: jobs.csv, clients: [a]}");

        assertThat(run.summary().roster().clients()).extracting(RunClient::name).containsExactly("a");
        assertThat(run.by("a")).extracting(Ended::latency).containsExactly(MS, MS, MS);
    }

    @Test
    void syntheticClientLastsAsLongAsTheTraceAndCanFollowIt() throws IOException {
        Played run = play("jobs.csv", JOBS, IDEAL + """
        trace: jobs.csv
        clients:
          - {name: ui, arrival: {every: 8ms}, work: [{fragment: 1ms}]}
          - {name: echo, arrival: {after: b}, work: [{fragment: 1ms}]}
        """);

        assertThat(run.by("ui")).extracting(request -> request.due() / MS).containsExactly(0L, 8L, 16L, 24L);
        assertThat(run.by("echo")).extracting(Ended::due).containsExactly(15 * MS);
        assertThat(run.rows("id")).doesNotHaveDuplicates();
    }

    @Test
    void jobRowsReplayAsATrace() throws IOException {
        String device = "device: {preset: ideal, csg_slots: 2}\n";
        Played live = Played.of(device + """
        duration: 300ms
        clients:
          - name: game
            count: 3
            arrival: {poisson: 100/s}
            deadline: 5ms
            work: [{tiler: {exponential: 500us}}, {fragment: {exponential: 2ms}}]
        """);
        Played frozen = play("frozen.csv", live.csv(), device + "trace: frozen.csv");

        assertThat(live.rows("id")).hasSizeGreaterThan(100);
        // Groups are created in another order, so only the work is bound to be the same.
        String[] work = {"id", "submit_us", "client", "queue", "duration_us", "after", "engine", "deadline_us", "status"
        };
        assertThat(frozen.rows(work)).isEqualTo(live.rows(work));
        assertThat(play("again.csv", frozen.csv(), device + "trace: again.csv").csv())
                .isEqualTo(frozen.csv());
    }

    @Test
    void programLoopsAtItsPeriodUntilTheDuration() throws IOException {
        Played run = play(
                "frame.wsim",
                "1.RCS.1000.0.0\n2.BCS.2000.-1.1\np.10000\n",
                IDEAL + "duration: 25ms\ntrace: frame.wsim");

        assertThat(run.rows("finish_ns"))
                .extracting(nanos -> Long.parseLong(nanos) / MS)
                .containsExactly(1L, 3L, 11L, 13L, 21L, 23L);
    }
}
