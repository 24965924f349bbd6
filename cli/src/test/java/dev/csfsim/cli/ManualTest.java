package dev.csfsim.cli;

import static dev.csfsim.cli.Invocation.csfsim;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.ParseResult;

/**
 * Follows the README and each page of the manual, command by command. A command that reads a file which only the
 * reader has, such as a capture of their own, is parsed but not run.
 */
class ManualTest {
    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern COMMAND = Pattern.compile("(?:\\$ +)?(?:\\w+=\\S+ +)*(?:\\./)?csfsim +(.*)");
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
            for (String command : commands(Files.readString(PROJECT.resolve(page)))) {
                tests.add(DynamicTest.dynamicTest(page + ": " + command, () -> follow(words(command), own)));
            }
        }
        assertThat(tests).hasSizeGreaterThan(10);
        return tests.stream();
    }

    private static void follow(List<String> words, Path own) {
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
            csfsim(arguments.toArray()).result();
        } else {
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

    private static List<String> commands(String page) {
        var commands = new ArrayList<String>();
        boolean runs = false;
        boolean fenced = false;
        for (String line : page.replace("\\\n", " ").lines().map(String::strip).toList()) {
            if (line.startsWith("```")) {
                fenced = !fenced;
                runs = fenced && line.matches("```(sh|bash|console)?");
            }
            Matcher command = COMMAND.matcher(line);
            if (command.matches() && (runs || line.startsWith("$") || line.startsWith("./"))) {
                commands.add(command.group(1));
            }
        }
        return commands.stream().distinct().toList();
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
