package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.Run;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.PolicyType;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Two complaints that users of other simulators have made, tried under each built-in policy. */
class EveryPolicyTest {
    /** Twenty processes whose requests are due at the same instants, beside random ones. */
    private static final String TIES = """
            duration: 1s
            seed: 7
            clients:
            - {name: tied, count: 20, arrival: {every: 10ms}, deadline: 10ms, work: [tiler: 50us, fragment: 100us]}
            - {name: random, count: 3, arrival: {poisson: 100/s}, work: [compute: {exponential: 500us}]}
            """;

    /** Prints what {@link #anotherJvmPrintsTheSameBytes} compares. */
    public static void main(String[] args) {
        System.out.print(results());
    }

    @Test
    void anotherJvmPrintsTheSameBytes() throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path");
        String modulePath = System.getProperty("jdk.module.path", "");
        // The tests' own folder is patched into a module under Maven, and so is on neither path.
        String tests = new File("target/test-classes").getAbsolutePath();
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        String.join(File.pathSeparator, classPath, tests, modulePath),
                        EveryPolicyTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String here = results();
        String there = new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(other.waitFor()).isZero();
        assertThat(there).isEqualTo(here);
    }

    @Test
    void eachClientHasItsOwnHistogramAndTheirCountsAddUp() {
        Bench bench = Bench.parse("""
                duration: 1s
                clients:
                - {name: interactive, arrival: {every: 20ms}, work: [compute: 1ms]}
                - {name: hog, arrival: {every: 100ms}, work: [compute: 50ms]}
                """);
        for (PolicyType policy : Policies.all()) {
            Run run = bench.policy(policy).check(true).run();

            assertThat(run.histogram("interactive").getTotalCount()).isEqualTo(50);
            assertThat(run.histogram("hog").getTotalCount()).isEqualTo(10);
            assertThat(run.result().jobs().ok()).isEqualTo(60);
            assertThat(run.histogram("hog").getMinValue()).isGreaterThan(49_900_000);
            assertThat(run.histogram("interactive").getMinValue()).isLessThan(5_000_000);
        }
    }

    private static String results() {
        var text = new StringBuilder();
        for (PolicyType policy : Policies.all()) {
            text.append(ResultJson.of(Bench.parse(TIES).policy(policy).run().result()));
        }
        return text.toString();
    }
}
