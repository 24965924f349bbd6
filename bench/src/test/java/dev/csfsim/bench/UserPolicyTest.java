package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.plugin.PolicyLoader;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.scheduler.policy.Policy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserPolicyTest {
    private static final Path TUTORIAL = Path.of("../examples/ShortestFirst.java");

    @TempDir
    Path folder;

    @Test
    void theTutorialGoesFromAFileToAComparison() throws IOException {
        String page = Files.readString(Path.of("../docs/own-policy.md"));
        String source = page.split("```java\n", -1)[1].split("```", -1)[0];
        assertThat(source).isEqualTo(Files.readString(TUTORIAL)).hasLineCount(22);
        String file =
                Files.writeString(folder.resolve("ShortestFirst.java"), source).toString();

        ComparisonResult result = Bench.parse(Scenarios.BY_HAND)
                .set("policy.rethink=1ms")
                .compare("fifo", file)
                .run();

        // Ui's jobs are the shorter, so it pre-empts hog and takes 1 ms in place of 4.
        assertThat(result.change("ShortestFirst", "ui", Metric.P50)
                        .orElseThrow()
                        .ratio())
                .isCloseTo(0.25, within(0.001));
        assertThat(result.runs().get(1).setup()).containsEntry("policy.rethink", "1ms");
    }

    @Test
    void aCompileErrorReadsAsJavacWritesIt() throws IOException {
        String file = policy("int x = \"text\";");

        assertThatThrownBy(() -> Bench.parse(Scenarios.BY_HAND).policy(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Mine.java:4: error: incompatible types");
    }

    @Test
    void anImpossibleAnswerNamesThePolicyTheTimeAndTheLine() throws IOException {
        Bench bench = Bench.parse(Scenarios.BY_HAND)
                .policy(
                        policy(
                                "if (context.nowNanos() > 0) { plan.add(context.busyGroups().get(0)); plan.add(plan.get(0)); }"));

        assertThatThrownBy(bench::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("`Mine`", "1000000 ns", "Mine.java:4", "plan.add");
    }

    @Test
    void aJarIsFoundThroughItsServiceFile() throws IOException {
        String classPath = System.getProperty("java.class.path")
                + java.io.File.pathSeparator
                + System.getProperty("jdk.module.path", "");
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, policy("plan.offerAll(context.busyGroups());"));
        Path jar = folder.resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("Mine.class"));
            Files.copy(folder.resolve("Mine.class"), out);
            out.putNextEntry(new JarEntry("META-INF/services/" + Policy.class.getName()));
            out.write("Mine\n".getBytes(StandardCharsets.UTF_8));
        }

        RunResult result =
                Bench.parse(Scenarios.BY_HAND).policy(jar.toString()).run().result();

        assertThat(result.policy()).isEqualTo("Mine");
        assertThat(result.jobs().ok()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "windows-1252"})
    void aPolicyLoadsHoweverItsFileWasSavedAndNamed(String encoding) throws IOException {
        String source = Files.readString(TUTORIAL)
                .replace("Time between ticks", "Délai")
                .replace("\n", "\r\n");
        String mark = encoding.startsWith("UTF") ? "\ufeff" : "";
        Path file = Files.write(folder.resolve("copy (2).java"), (mark + source).getBytes(encoding));

        assertThat(PolicyLoader.one(file.toString()).type().settings().get(0).description())
                .isEqualTo("Délai");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "String name() { return null;",
                "String name() { return \"\";",
                "java.util.List<dev.csfsim.base.Setting<?>> settings() { return null;"
            })
    void aMissingAnswerIsThePolicysFault(String method) throws IOException {
        String file = policy("} public " + method);

        assertThatThrownBy(() -> PolicyLoader.one(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Mine has");
    }

    @Test
    void aDamagedJarIsCalledOne() throws IOException {
        String jar = Files.writeString(folder.resolve("mine.jar"), "text").toString();

        assertThatThrownBy(() -> PolicyLoader.one(jar)).hasMessageContaining("is not a jar");
    }

    @Test
    void aScenarioCannotLoadCode() {
        Bench bench = Bench.parse(Scenarios.BY_HAND.replace("fifo", TUTORIAL.toString()));

        assertThatThrownBy(bench::run).isInstanceOf(BadInputException.class);
    }

    @Test
    void anUnknownNameGetsTheNearestOne() {
        assertThatThrownBy(() -> Bench.parse(Scenarios.BY_HAND).policy("round-robbin"))
                .hasMessageContaining("`round-robin`");
    }

    /** Writes a policy whose tick is this statement, on line 4. */
    private String policy(String tick) throws IOException {
        String source =
                "import dev.csfsim.scheduler.policy.*;\npublic class Mine implements Policy {\n  public void tick(Context context, Plan plan) {\n    "
                        + tick + "\n  }\n}\n";
        return Files.writeString(folder.resolve("Mine.java"), source).toString();
    }
}
