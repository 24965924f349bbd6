package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.Culprit;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.History;
import dev.csfsim.bench.result.Latencies;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.workloads.load.Examples;
import dev.csfsim.workloads.run.Request;
import dev.csfsim.workloads.run.RunObserver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class RunTest {
    private static final long MS = 1_000_000;

    @TempDir
    Path folder;

    @Test
    void figuresMatchAScheduleWorkedByHand() {
        RunResult result =
                Bench.parse(Scenarios.BY_HAND).set("warmup=500ms").run().result();

        ClientResult ui = result.client("ui");
        assertThat(ui.requests()).isEqualTo(50);
        assertThat(ui.deadlineMisses()).isEqualTo(50);
        assertThat(ui.latencyNs()).isEqualTo(new Latencies(4e6, 4 * MS, 4 * MS, 4 * MS, 4 * MS, 4 * MS));
        assertThat(ui.breakdownNs()).containsEntry("running", 1e6).containsEntry("contention", 3e6);
        assertThat(ui.waitedFor()).containsExactly(new Culprit("hog", 3e6));
        assertThat(ui.gpuNs()).isEqualTo(50 * MS);
        assertThat(ui.gpuShare()).isEqualTo(0.2);
        assertThat(ui.throughput()).isEqualTo(100);
        assertThat(result.gpu().utilisation()).isEqualTo(0.5);
        assertThat(result.fairness()).isCloseTo(5.0 * 5 / (2 * (4 * 4 + 1)), within(1e-9));
        assertThat(result.expect()).extracting(ExpectResult::met).containsExactly(false, true);
        assertThat(result.random()).isFalse();
    }

    @Test
    void theTailNamesACulpritThatTheMeanHides() {
        // One request of ui in a hundred meets hog.
        ClientResult ui = Bench.parse(Scenarios.BY_HAND)
                .set("duration=2s")
                .set("clients.hog.arrival={every: 1s}")
                .run()
                .result()
                .client("ui");

        assertThat(ui.waitedFor()).containsExactly(new Culprit("hog", 3e4));
        assertThat(ui.tail().requests()).isEqualTo(2);
        assertThat(ui.tail().meanNs()).isEqualTo(4e6);
        assertThat(ui.tail().waitedFor()).containsExactly(new Culprit("hog", 3e6));
    }

    @Test
    void anOverloadedRunReportsEveryRequestThatWasDue() {
        RunResult result = Bench.parse("""
        device: ideal
        duration: 1s
        drain: 500500us
        clients: [{name: a, arrival: {every: 1ms}, work: [compute: 3ms]}]
        """).run().result();

        ClientResult client = result.client("a");
        assertThat(client.requests()).isEqualTo(1000);
        assertThat(client.unfinished()).isEqualTo(500);
        assertThat(client.deadlineMisses()).isEqualTo(500);
        // Request 500 is due at 499 ms and ends at 1,500 ms.
        assertThat(client.latencyNs().max()).isEqualTo(1001 * MS);
        assertThat(result.overloaded()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("overloaded"));
        assertThat(result.unfinished()).isNotEmpty();
    }

    @Test
    void aFigureIsRoundedUnlessThatWouldContradictItsVerdict() {
        RunResult result = Bench.parse("""
        device: ideal
        duration: 1ms
        clients: [{name: a, arrival: {every: 1s}, work: [compute: 7999us]}]
        expect: [a.max < 9ms, a.max < 8ms]
        """).run().result();

        assertThat(result.expect()).extracting(ExpectResult::got).containsExactly("8ms", "7.999ms");
    }

    @Test
    void burstsThatClearAreNoOverload() {
        assertThat(Bench.parse(
                                "{device: ideal, duration: 500ms, clients: [{name: a, arrival: {every: 100ms, burst: 20}, work: [compute: 1ms]}]}")
                        .run()
                        .result()
                        .overloaded())
                .isFalse();
    }

    @Test
    void aClientWithNoRequestsMeetsNoLatencyLimit() {
        RunResult result =
                Bench.parse(Scenarios.BY_HAND).set("warmup=995ms").run().result();

        assertThat(result.expect().get(0).met()).isFalse();
        assertThat(result.expect().get(0).got()).isEqualTo("no requests");
    }

    @Test
    void causesAddUpToTheMeanInEveryExample() {
        for (var example : Examples.all()) {
            for (ClientResult client :
                    Bench.example(example.name()).run().result().clients()) {
                assertThat(sum(client.breakdownNs()))
                        .as("%s in %s", client.name(), example.name())
                        .isCloseTo(client.latencyNs().mean(), within(0.5));
                assertThat(sum(client.tail().breakdownNs()))
                        .isCloseTo(client.tail().meanNs(), within(0.5));
            }
        }
    }

    @Test
    void writingFilesChangesNoFigure() throws IOException {
        Bench bench = Bench.parse(Scenarios.RANDOM);

        bench.run(RunOptions.NONE.withOut(folder).withJobs(folder.resolve("jobs.csv")));

        RunResult plain = bench.run().result();
        assertThat(Files.readString(folder.resolve("result.json"))).isEqualTo(ResultJson.of(plain));
        assertThat(ResultJson.readRun(folder.resolve("result.json"))).isEqualTo(plain);
        assertThat(Files.readAllLines(folder.resolve("jobs.csv")))
                .hasSize((int) plain.jobs().submitted() + 1);
    }

    @Test
    void hdrHistogramReadsOurPercentilesBackFromTheLog() throws IOException {
        Run run = Bench.parse(Scenarios.RANDOM).set("duration=5s").run(RunOptions.NONE.withOut(folder));

        Histogram read = new Histogram(3);
        int intervals = 0;
        try (HistogramLogReader log =
                new HistogramLogReader(folder.resolve("batch.hlog").toFile())) {
            for (var next = log.nextIntervalHistogram(); next != null; next = log.nextIntervalHistogram()) {
                read.add((Histogram) next);
                intervals++;
            }
        }
        ClientResult batch = run.result().client("batch");
        assertThat(intervals).isEqualTo(5);
        assertThat(read.getTotalCount()).isEqualTo(batch.requests());
        assertThat(read.getValueAtPercentile(50)).isEqualTo(batch.latencyNs().p50());
        assertThat(read.getValueAtPercentile(99)).isEqualTo(batch.latencyNs().p99());
    }

    @Test
    void aClientsNameCannotPlaceAFileOutsideTheFolder() throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), "submit_us,client,duration_us\n0,../evil,5\n");

        Bench.load(trace).run(RunOptions.NONE.withOut(folder.resolve("out")));

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("t.csv", "out");
        assertThat(folder.resolve("out")).isDirectoryContaining("glob:**.hgrm");
    }

    @Test
    void theCloseupShowsWhoHeldTheEngine() {
        History.Closeup closeup = Objects.requireNonNull(Bench.parse(Scenarios.BY_HAND)
                .run(RunOptions.NONE.withHistory())
                .history()
                .slowest());

        assertThat(closeup.client()).isEqualTo("ui");
        assertThat(closeup.tracks())
                .contains(new History.Track(
                        "compute",
                        List.of(new History.Span("hog", 0, 4 * MS), new History.Span("ui", 4 * MS, 5 * MS))));
    }

    @Test
    void jobsComeOnlyAsTheyAreAskedFor() throws InterruptedException {
        AtomicLong reached = new AtomicLong();
        List<Thread> simulation = new ArrayList<>();
        Flux<JobRow> jobs = Bench.parse(Scenarios.BY_HAND)
                .onProgress((done, total) -> reached.set(done))
                .jobs()
                .doOnNext(job -> simulation.add(Thread.currentThread()));

        StepVerifier.create(jobs.map(JobRow::finishNs), 2)
                .expectNext(4 * MS, 5 * MS)
                .expectNoEvent(Duration.ofMillis(100))
                .thenRequest(1)
                .expectNext(14 * MS)
                .thenCancel()
                .verify(Duration.ofSeconds(30));

        simulation.get(0).join(30_000);
        assertThat(simulation.get(0).isAlive()).isFalse();
        assertThat(reached.get()).isLessThan(20 * MS);
    }

    @Test
    void theJobFluxCompletesAfterTheLastJob() {
        StepVerifier.create(Bench.parse(Scenarios.BY_HAND).jobs())
                .expectNextCount(200)
                .expectComplete()
                .verify(Duration.ofSeconds(30));
    }

    @Test
    void aDefectNamesTheSeed() {
        RunObserver broken = new RunObserver() {
            @Override
            public void requestEnded(Request request) {
                throw new IllegalStateException("broken");
            }
        };

        assertThatThrownBy(() -> Bench.parse(Scenarios.BY_HAND).seed(42).run(RunOptions.NONE.withObserver(broken)))
                .isInstanceOf(SimulationDefect.class)
                .hasMessageContaining("--seed 42");
    }

    private static double sum(Map<String, Double> causes) {
        return causes.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    @Test
    void eachStreamFaultIsCountedOnce() {
        RunResult result = Bench.parse("""
                device: ideal
                duration: 100ms
                clients:
                - name: a
                  arrival: {every: 10ms}
                  work: [compute: 1ms]
                  fault: [{kind: recoverable, request: 2}, {kind: fatal, request: 5}]
                """).run().result();

        assertThat(result.counters()).containsEntry("stream_faults", 2L);
        assertThat(result.client("a").failed()).isEqualTo(2);
    }
}
