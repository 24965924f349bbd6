package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.RunFiles;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.workloads.load.ScenarioFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on a cluster of one machine, which cannot see the user's files and does its runs last first. */
class ClusterSweepTest {
    private static final String HEADER = "submit_us,client,duration_us\n";

    private final List<Integer> asked = new ArrayList<>();
    private final List<Integer> answered = new ArrayList<>();

    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void writeTheUsersFiles() throws IOException {
        home = Files.createDirectories(folder.resolve("home"));
        Files.writeString(
                Files.createDirectory(home.resolve("a")).resolve("jobs.csv"), HEADER + "0,a,300\n9000,a,700\n");
        Files.writeString(Files.createDirectory(home.resolve("b")).resolve("jobs.csv"), HEADER + "100,b,2000\n");
        Files.writeString(home.resolve("mix.yaml"), Scenarios.RANDOM + "trace: a/jobs.csv\nexpect: [ui.p99 < 1s]\n");
        Files.copy(Path.of("../examples/ShortestFirst.java"), home.resolve("ShortestFirst.java"));
    }

    private void elsewhere(Path file, List<Integer> numbers, ObjIntConsumer<RunFiles> finished) {
        asked.addAll(numbers);
        try {
            Path hidden = Files.move(home, folder.resolve("hidden"));
            SweepParcel parcel = SweepParcel.open(file, Files.createTempDirectory(folder, "machine"));
            for (int i = numbers.size() - 1; i >= 0; i--) {
                int number = numbers.get(i);
                parcel.simulate(number).ifPresent(files -> {
                    answered.add(number);
                    finished.accept(files, number);
                });
            }
            Files.move(hidden, home);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SweepResult sameAsLocal(Sweep sweep) throws IOException {
        SweepResult local = sweep.out(folder.resolve("local")).run();
        SweepResult remote = sweep.out(folder.resolve("remote")).run(this::elsewhere);

        assertThat(ResultJson.of(remote)).isEqualTo(ResultJson.of(local));
        assertThat(filesIn("remote")).isEqualTo(filesIn("local"));
        return remote;
    }

    private Map<Path, String> filesIn(String name) throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(folder.resolve(name).relativize(file), Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void tracesOfOneNameAndAUsersPolicyTravel() throws IOException {
        sameAsLocal(Bench.load(home.resolve("mix.yaml"))
                .seed(7)
                .set("device.csg_slots=3")
                .sweep()
                .vary("policy=fair," + home.resolve("ShortestFirst.java"))
                .vary("trace=a/jobs.csv," + home.resolve("b/jobs.csv"))
                .seeds(2));

        assertThat(answered).hasSize(8);
    }

    @Test
    void aBareTraceTravels() throws IOException {
        sameAsLocal(Bench.load(home.resolve("a/jobs.csv")).policy("edf").sweep().vary("driver.hz=100,250"));

        assertThat(answered).containsExactly(1, 0);
    }

    @Test
    void onlyRunsThatTheFolderLacksAreSent() throws IOException {
        Sweep sweep = Bench.parse(Scenarios.BY_HAND).sweep().vary("device.csg_slots=3..6");
        sweep.out(folder.resolve("remote")).shard(1, 2).run();

        sameAsLocal(sweep);
        sweep.out(folder.resolve("remote")).run(this::elsewhere);

        assertThat(asked).containsExactly(1, 3);
    }

    @Test
    void aRunThatFailsIsReportedAgainstTheUsersOwnFile() throws IOException {
        Path policy = home.resolve("ShortestFirst.java");
        Files.writeString(policy, Files.readString(policy).replace("g.completedJobs() + 1", "g.completedJobs() * 0"));

        SweepResult result = sameAsLocal(Bench.parse(Scenarios.RANDOM).sweep().vary("policy=fifo," + policy));

        assertThat(answered).containsExactly(0);
        assertThat(result.failures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.problem()).contains(policy.toString(), "by zero"));
    }

    @Test
    void whatExistsOnlyInThisProcessIsRefused() {
        Bench records = Bench.of(ScenarioFile.of("x", Scenarios.BY_HAND).resolve());
        Bench object = Bench.parse(Scenarios.BY_HAND).policy(PolicyType.of(() -> (context, plan) -> {}));

        assertThatThrownBy(() -> records.sweep().run(this::elsewhere))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("built in Java");
        assertThatThrownBy(() -> object.sweep().run(this::elsewhere))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(".java or .jar");
    }
}
