package dev.csfsim.bench.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.SweepResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyGuardTest {
    private static final Bench BENCH = Bench.parse("""
            device: ideal
            duration: 10ms
            clients: [{name: a, start: 2ms, arrival: {every: 1ms}, work: [compute: 100us]}]
            """);

    /** Each is the tick of one policy, and all are compiled together. */
    private static final List<String> TICKS = List.of(
            "Spin: while (c.nowNanos() >= 0) {}",
            "Stubborn: while (true) { try { Thread.sleep(1000); } catch (Throwable t) {} }",
            "Block: new java.util.concurrent.Semaphore(0).acquireUninterruptibly();",
            "Exit: System.exit(0);",
            "Halt: Runtime.getRuntime().halt(0);",
            "Reference: java.util.stream.IntStream.of(0).forEach(System::exit);",
            "Sound: for (int i = 0; i < 3; i++) { p.offerAll(c.busyGroups()); }");

    private static Map<String, LoadedPolicy> policies;

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        String source = TICKS.stream()
                .map(tick -> tick.split(": ", 2))
                .map(tick -> "class " + tick[0] + " implements Policy { public void tick(Context c, Plan p) { "
                        + tick[1] + " } }")
                .collect(Collectors.joining("\n"));
        policies = PolicyLoader.all(write("Many.java", source)).stream()
                .collect(Collectors.toMap(policy -> policy.type().name(), policy -> policy));
        System.setProperty(Watchdog.TIMEOUT_PROPERTY, "400ms");
    }

    @AfterAll
    static void restoreTheTimeout() {
        System.clearProperty(Watchdog.TIMEOUT_PROPERTY);
    }

    @ParameterizedTest
    @CsvSource({
        "Spin, 2, kept running",
        "Stubborn, 3, blocked",
        "Block, 4, blocked",
        "Exit, 5, end the program",
        "Halt, 6, end the program",
        "Reference, 7, end the program"
    })
    void aPolicyThatNeverReturnsIsNamedWithItsLine(String name, int line, String what) {
        assertThatThrownBy(BENCH.policy(policies.get(name).type())::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("`" + name + "`", "Many.java:" + line + ":", what, "at 2ms");
    }

    @Test
    void aSoundPolicyWithALoopRunsEveryJob() {
        assertThat(BENCH.policy(policies.get("Sound").type())
                        .run()
                        .result()
                        .jobs()
                        .ok())
                .isEqualTo(8);
    }

    @Test
    void aPolicyThatSpinsWhileItLoadsIsStopped() throws IOException {
        String file = write("Load.java", """
                class Load implements Policy {
                    static { while (Load.class != null) {} }
                    public void tick(Context c, Plan p) {}
                }""");

        assertThatThrownBy(() -> PolicyLoader.one(file)).hasMessageContainingAll("Load.java:3:", "kept running");
    }

    @Test
    void aSweepKeepsItsOtherRunsAndLeavesNoThreadSpinning() throws InterruptedException {
        SweepResult result = BENCH.sweep()
                .vary("policy=" + folder.resolve("Many.java") + ":Spin,fifo")
                .seeds(3)
                .run();

        assertThat(result.runs()).hasSize(3);
        assertThat(result.finding())
                .startsWith("Only one combination has a result")
                .endsWith("runs that have no result.");
        assertThat(result.failures()).hasSize(3).allMatch(failure -> !failure.defect());
        for (var entry : Thread.getAllStackTraces().entrySet()) {
            if (List.of(entry.getValue()).toString().contains("Spin.tick")) {
                entry.getKey().join(60_000);
                assertThat(entry.getKey().isAlive()).isFalse();
            }
        }
    }

    private static String write(String name, String classes) throws IOException {
        return Files.writeString(folder.resolve(name), "import dev.csfsim.scheduler.policy.*;\n" + classes)
                .toString();
    }
}
