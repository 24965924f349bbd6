package dev.csfsim.workloads.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.scheduler.policy.Priority;
import dev.csfsim.workloads.scenario.OnLost;
import dev.csfsim.workloads.scenario.Scenario;
import dev.csfsim.workloads.scenario.TraceSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceSourcesTest {
    @TempDir
    Path folder;

    private Path jobs() throws IOException {
        return Files.writeString(
                Files.createDirectories(folder.resolve("data")).resolve("jobs.csv"),
                "submit_us,client,duration_us\n0,game,10\n1000,video,10\n2000,game,10\n");
    }

    private ScenarioFile beside(String yaml) throws IOException {
        jobs();
        return ScenarioFile.open(Files.writeString(folder.resolve("mix.yaml"), yaml));
    }

    @Test
    void aBareTraceIsTheScenarioThatReplaysIt() throws IOException {
        ScenarioFile file = ScenarioFile.open(jobs());
        Scenario scenario = file.resolve();

        assertThat(scenario.durationNanos()).isEmpty();
        assertThat(scenario.traces().get(0).trace().jobs()).isEqualTo(3);
        TraceSource raised =
                file.resolve(new Assignment("trace.priority", "high")).traces().get(0);
        assertThat(raised.priority()).isEqualTo(Priority.HIGH);
        assertThat(raised.trace())
                .as("the file is read once")
                .isSameAs(scenario.traces().get(0).trace());
    }

    @Test
    void severalTracesAreShapedEachInItsOwnWay() throws IOException {
        Scenario scenario = beside("""
        duration: 1s
        trace:
          - data\\jobs.csv
          - {file: data/jobs.csv, prefix: second-, clients: GAME, priority: low, weight: 2, deadline: 5ms,
             from: 1ms, to: 3ms, start: 7ms, loop: true, scale: 2.5, on_lost: recreate}
        expect: second-game.failed == 0
        """).resolve();

        TraceSource first = scenario.traces().get(0);
        assertThat(first).isEqualTo(TraceSource.whole(folder.resolve("data/jobs.csv"), first.trace()));
        assertThat(scenario.traces().get(1))
                .isEqualTo(new TraceSource(
                        first.file(),
                        first.trace(),
                        "second-",
                        List.of("game"),
                        Priority.LOW,
                        2,
                        5_000_000,
                        1_000_000,
                        3_000_000,
                        7_000_000,
                        TraceSource.ENDLESS,
                        2.5,
                        OnLost.RECREATE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trace: data/job.csv | did you mean `jobs.csv`?",
                "trace: [data/jobs.csv, data/jobs.csv] | `prefix`",
                "trace: {file: data/jobs.csv, clients: vidoe} | did you mean `video`?",
                "trace: {file: data/jobs.csv, loop: true} | never ends",
                "trace: {file: data/jobs.csv, from: 1s} | after the trace's last job",
                "trace: {file: data/jobs.csv, from: 2ms, to: 1ms} | ends before it begins",
                "{trace: {file: data/jobs.csv, clients: game}, expect: video.p99 < 1ms} | no client is named `video`",
                "{trace: nowhere.csv, expect: video.p99 < 1ms} | no such file"
            })
    void aMistakeInShapingIsFoundBeforeTheRun(String yaml, String message) throws IOException {
        ScenarioFile file = beside(yaml);

        assertThat(Samples.errorsOf(file::resolve))
                .singleElement()
                .satisfies(error -> assertThat(error.render()).contains(message));
    }
}
