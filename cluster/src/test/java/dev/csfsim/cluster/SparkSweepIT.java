package dev.csfsim.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One sweep, by {@code csfsim.jar} and on a real cluster. Its inputs have relative paths, which lead nowhere from an
 * executor's folder. The policy {@code Gated} shows where each run took place, and holds the sweep midway.
 */
class SparkSweepIT {
    private static final String CSFSIM =
            Path.of("../cli/target/csfsim.jar").toAbsolutePath().toString();
    private static final String CLUSTER =
            Path.of("target/csfsim-cluster.jar").toAbsolutePath().toString();
    private static final String SPARK = Jvms.SPARK_HOME + "/jars/*";
    private static final List<String> SWEEP = List.of(
            "sweep mix.yaml --policy Gated.java --vary device.csg_slots=2..4 --vary driver.hz=100,250 --seeds 2 --out out"
                    .split(" "));
    private static final int RUNS = 3 * 2 * 2;

    @TempDir
    static Path root;

    private static Jvms jvms;
    private static Standalone cluster;
    private static Path local;

    @BeforeAll
    static void sweepLocallyAndStartTheCluster() throws Exception {
        jvms = new Jvms(root);
        local = study("local");
        finish(jvms.start(local, join(List.of("-jar", CSFSIM), SWEEP)), local, 0);
        assertThat(savedRuns(local)).isEqualTo(RUNS);
        assertThat(local.resolve("stdout")).content().contains("replayed");
        cluster = new Standalone(jvms, root);
    }

    @AfterAll
    static void stopEverything() {
        jvms.close();
    }

    @Test
    void sparkSubmitGivesTheLocalBytes() throws Exception {
        Path study = study("submit");
        cluster.twoWorkers();
        List<String> submit =
                List.of("-cp", SPARK, "org.apache.spark.deploy.SparkSubmit", "--master", cluster.url(), CLUSTER);

        finish(jvms.start(study, join(settings(study), submit, SWEEP)), study, 0);

        assertSameAsLocal(study);
        assertThat(gatedRuns(study)).hasSize(RUNS);
    }

    @Test
    void aWorkerKilledMidwayCostsOnlyTheRunThatItHeld() throws Exception {
        Path study = study("worker-killed");
        Process victim = cluster.twoWorkers().get(0);
        Process driver = startAndHoldMidway(study);

        Jvms.kill(victim);
        Files.delete(study.resolve("gate/shut"));
        finish(driver, study, 0);

        assertSameAsLocal(study);
        assertThat(gatedRuns(study)).hasSize(RUNS + 1);
    }

    @Test
    void aKilledDriverCarriesOnFromItsFolder() throws Exception {
        Path study = study("driver-killed");
        cluster.twoWorkers();
        Jvms.kill(startAndHoldMidway(study));
        Files.delete(study.resolve("gate/shut"));

        finish(startOn(cluster.url(), study), study, 0);

        assertSameAsLocal(study);
        assertThat(gatedRuns(study)).as("all, and the two that were held").hasSize(RUNS + 2);
    }

    @Test
    void aBadMasterIsBadInput() throws Exception {
        Path study = study("bad-master");

        finish(startOn("nonsense", study), study, 2);

        assertThat(study.resolve("stdout")).isEmptyFile();
        assertThat(Jvms.log(study))
                .contains("error: cannot start on the Spark master nonsense")
                .doesNotContain("\tat ");
    }

    /** Returns when each of two executors has finished two runs, which are saved, and is inside its third. */
    private static Process startAndHoldMidway(Path study) throws Exception {
        Files.createFile(study.resolve("gate/shut"));
        Process driver = startOn(cluster.url(), study);
        Jvms.await(() -> gatedRuns(study).size() == 6 && savedRuns(study) == 4, driver, study);
        return driver;
    }

    private static Process startOn(String master, Path study) throws IOException {
        List<String> main =
                List.of("-cp", CLUSTER + File.pathSeparator + SPARK, ClusterMain.class.getName(), "--master", master);
        return jvms.start(study, join(settings(study), main, SWEEP));
    }

    /** Only executors see the gate, and they are Turkish, in case a locale could reach the results. */
    private static List<String> settings(Path study) {
        return List.of(
                "-Dspark.driver.host=" + Jvms.LOOPBACK,
                "-Dspark.executor.memory=512m",
                "-Dspark.executor.extraJavaOptions=" + String.join(" ", Jvms.LIGHT) + " -Duser.language=tr \"-Dgate="
                        + study.resolve("gate") + "\"");
    }

    private static Path study(String name) throws IOException {
        Path study = root.resolve(name);
        Files.createDirectories(study.resolve("gate"));
        for (String file : List.of("mix.yaml", "jobs.csv", "Gated.java")) {
            Files.copy(Path.of("src/test/resources", file), study.resolve(file));
        }
        return study;
    }

    private static void finish(Process process, Path study, int status) throws Exception {
        assertThat(process.waitFor(Jvms.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(Jvms.log(study))
                .isTrue();
        assertThat(process.exitValue()).as(Jvms.log(study)).isEqualTo(status);
    }

    private static void assertSameAsLocal(Path study) throws IOException {
        assertThat(study.resolve("stdout")).hasSameBinaryContentAs(local.resolve("stdout"));
        Map<Path, Path> expected = filesUnder(local.resolve("out"));
        Map<Path, Path> actual = filesUnder(study.resolve("out"));
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        actual.forEach((name, file) -> assertThat(file).hasSameBinaryContentAs(expected.get(name)));
    }

    private static Map<Path, Path> filesUnder(Path folder) throws IOException {
        Map<Path, Path> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(Files::isRegularFile).forEach(file -> found.put(folder.relativize(file), file));
        }
        return found;
    }

    private static List<String> gatedRuns(Path study) {
        return namesIn(study.resolve("gate"), "\\d+-\\d+");
    }

    private static int savedRuns(Path study) {
        return namesIn(study.resolve("out/runs"), "\\d+\\.json").size();
    }

    private static List<String> namesIn(Path folder, String pattern) {
        String[] names = folder.toFile().list((parent, name) -> name.matches(pattern));
        return names == null ? List.of() : List.of(names);
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static List<String> join(List<String> first, List<String> second, List<String> third) {
        return join(join(first, second), third);
    }
}
