package dev.csfsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, in a small checkout whose java and mvn only say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path link;
    private Path source;

    @BeforeEach
    void layOutACheckout() throws IOException {
        checkout = folder.toRealPath().resolve("my checkout");
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Main.java"));
        Files.createDirectories(checkout.resolve("examples"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("cli/pom.xml"));
        Files.copy(Path.of("../csfsim"), checkout.resolve("csfsim"), StandardCopyOption.COPY_ATTRIBUTES);
        link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/csfsim"));
        tool("java", "printf '[%s]' \"$@\"");
        tool("mvn", "mkdir -p cli/target && touch cli/target/csfsim.jar");
    }

    @Test
    void buildsOnFirstUseAndAfterAnEditButNotOtherwise() throws Exception {
        assertThat(launch().err()).contains("building");
        assertThat(launch().err()).isEmpty();

        Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 5000));

        assertThat(launch().err()).contains("building");
    }

    @Test
    void passesOnOptionsAndArgumentsUnchanged() throws Exception {
        assertThat(launch().result())
                .endsWith("[-Xmx1g][-Da=*][-jar][" + checkout + "/cli/target/csfsim.jar][run][a b]");
    }

    @Test
    void saysWhenJavaIsMissing() throws Exception {
        Files.delete(folder.resolve("bin/java"));

        assertThat(launch().refusal()).contains("JDK 17");
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Invocation launch() throws IOException, InterruptedException {
        var builder = new ProcessBuilder(link.toString(), "run", "a b");
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
        builder.environment().merge("PATH", folder.resolve("bin").toString(), (path, first) -> first + ":" + path);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }
}
