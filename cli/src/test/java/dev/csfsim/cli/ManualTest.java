package dev.csfsim.cli;

import static dev.csfsim.cli.Invocation.csfsim;
import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.cli.ManualPage.Step;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.ParseResult;

/**
 * Follows the README and each page of the manual, command by command, and compares any output that they show.
 * A command that reads a file which only the
 * reader has, such as a capture of their own, is parsed but not run.
 */
class ManualTest {
    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!\\w+:)([^)#]+)[^)]*\\)");
    private static final Set<String> WRITES = Set.of("--out", "--jobs", "-o", "init");
    private static final Set<String> SHELL = Set.of("#", "|", ">", "&&", ";", "2>");

    @TempDir
    Path folder;

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"))) {
            return Stream.concat(Stream.of(PROJECT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .map(page -> PROJECT.relativize(page).toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(String page) throws IOException {
        Path file = PROJECT.resolve(page);

        assertThat(LINK.matcher(Files.readString(file)).results().map(link -> file.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    @TestFactory
    Stream<DynamicTest> everyCommandWorks() throws IOException {
        var tests = new ArrayList<DynamicTest>();
        for (String page : pages()) {
            Path own = Files.createDirectories(folder.resolve(page));
            ManualPage parsed = ManualPage.parse(Files.readString(PROJECT.resolve(page)));
            for (Map.Entry<String, String> file : parsed.files().entrySet()) {
                Files.writeString(own.resolve(file.getKey()), file.getValue());
            }
            for (Step step : parsed.steps()) {
                tests.add(DynamicTest.dynamicTest(page + ": " + step.command(), () -> follow(step, own)));
            }
        }
        assertThat(tests).hasSizeGreaterThan(10);
        return tests.stream();
    }

    @Test
    void commandsAreFoundInEveryKindOfBlockAndNotInProse() {
        ManualPage page = ManualPage.parse("""
    csfsim is a simulator.

        csfsim list devices

    ```sh
    ./csfsim list examples
    ```
    ```console
    $ csfsim run desktop
    one
    ...
    four
    ```
    """);

        assertThat(page.steps())
                .extracting(Step::command)
                .containsExactly("list devices", "list examples", "run desktop");
        assertThat(Stream.of("one\ntwo\nthree\nfour\n", "one\nfive\n", "one\nfour\nfive\n")
                        .map(page.steps().get(2)::shows))
                .containsExactly(true, false, false);
    }

    private static void follow(Step step, Path own) {
        List<String> words = words(step.command());
        var arguments = new ArrayList<String>();
        boolean runnable = true;
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (i > 0 && WRITES.contains(words.get(i - 1)) && !word.startsWith("-")) {
                arguments.add(own.resolve(Path.of(word).getFileName()).toString());
            } else if (Files.exists(own.resolve(word))) {
                arguments.add(own.resolve(word).toString());
            } else {
                arguments.add(word.replaceAll(
                        "(^|[,=])(?:\\./)?examples/", "$1" + Matcher.quoteReplacement(PROJECT + "/examples/")));
                runnable &= !isReadersOwn(word);
            }
        }
        if (runnable) {
            Invocation done = csfsim(arguments.toArray());
            String out = done.out().replace(own + "/", "").replace(PROJECT + "/", "");
            boolean missesAnExpectation = step.shown().stream().anyMatch(line -> line.contains("FAIL"));
            assertThat(done.status()).as(done.err()).isEqualTo(missesAnExpectation ? 1 : 0);
            assertThat(step.shows(out))
                    .withFailMessage("the page shows other output than this:%n%s", out)
                    .isTrue();
        } else {
            assertThat(step.shown()).as("output that no test can check").isEmpty();
            var console =
                    new Console(OutputStream.nullOutputStream(), new PrintWriter(new StringWriter()), false, false);
            ParseResult parsed =
                    Main.parser(new Csfsim(console, arguments)).parseArgs(arguments.toArray(String[]::new));
            assertThat(parsed.hasSubcommand()).isTrue();
        }
    }

    private static boolean isReadersOwn(String word) {
        return !word.contains("examples/")
                && word.matches(".*\\.(yaml|csv|gz|zip|json|txt|dat|wsim|java|jar|coredump)|.*\\$.*|[A-Z]+");
    }

    private static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !SHELL.contains(word))
                .map(word -> word.replaceAll("['\"]", ""))
                .toList();
    }
}
