package dev.csfsim.traces.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.traces.Trace;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** However a file was saved, it gives what the clean one gives. */
class SavedFilesTest extends TraceFiles {
    static Stream<Named<Function<String, byte[]>>> encodings() {
        return Stream.of(
                Named.of("byte-order mark", text -> utf8("\ufeff" + text)),
                Named.of("UTF-16LE", text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE)),
                Named.of("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16)),
                Named.of("UTF-16 without a mark", text -> text.getBytes(StandardCharsets.UTF_16LE)),
                Named.of("Windows-1252", text -> text.getBytes(Charset.forName("windows-1252"))),
                Named.of("CRLF", text -> utf8(text.replace("\n", "\r\n"))),
                Named.of("CR", text -> utf8(text.replace("\n", "\r"))),
                Named.of("no last line break", text -> utf8(text.strip())),
                Named.of("empty lines", text -> utf8("\n" + text.replace("\n", "\n \n"))),
                Named.of("spaces around lines", text -> utf8(text.replace("\n", "  \n "))),
                Named.of("gzip", text -> gzip(utf8(text))),
                Named.of("zip", text -> zip(utf8(text), "data", "__MACOSX/._data")),
                Named.of("UTF-16 in gzip", text -> gzip(text.getBytes(StandardCharsets.UTF_16))));
    }

    static Stream<Named<UnaryOperator<String>>> tableLayouts() {
        return Stream.of(
                Named.of("tabs", text -> text.replace(',', '\t')),
                Named.of("semicolons", text -> text.replace(',', ';')),
                Named.of("a sep line", text -> "sep=;\n" + text.replace(',', ';')),
                Named.of("decimal commas", text -> decimalCommas(text.replace(',', ';'))),
                Named.of("tabs and decimal commas", text -> decimalCommas(text.replace(',', '\t'))),
                Named.of("quoted decimal commas", text -> decimalCommas(eachCell(text, cell -> '"' + cell + '"'))),
                Named.of("quotes", text -> eachCell(text, cell -> '"' + cell + '"')),
                Named.of("stray spaces", text -> eachCell(text, cell -> " " + cell + "  ")),
                Named.of("spaces in and around quotes", text -> eachCell(text, cell -> " \" " + cell + " \" ")),
                Named.of("no-break spaces", text -> eachCell(text, cell -> cell + "\u00a0")),
                Named.of("upper case", SavedFilesTest::upperCaseButNames),
                Named.of(
                        "an extra column",
                        text -> text.replaceAll("(?m)^(?=.)", "\"see, also\nthis\",")
                                .replaceFirst("(?s)\".*?\"", "note")),
                Named.of("empty columns", text -> text.replaceAll("(?m)^(.+)$", ",$1,,")),
                Named.of(
                        "columns reversed",
                        text -> eachRow(text, row -> String.join(",", reversed(List.of(row.split(",", -1)))))),
                Named.of("a title", text -> "GPU jobs, Monday\n\n" + text),
                Named.of("comments", text -> "// made today\n" + text + "# the end\n"),
                Named.of("empty rows", text -> text.replace("\n", "\n,,,,\n")),
                Named.of(
                        "the header again",
                        text -> text + text.lines().findFirst().orElseThrow() + "\n"),
                Named.of("rows out of order", SavedFilesTest::rowsReversed));
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void everyFormatReadsInEveryEncoding(Function<String, byte[]> save) {
        for (String clean : Samples.ALL) {
            Trace expected = open(clean);
            Trace saved = open(save.apply(clean));

            assertThat(csv(saved)).isEqualTo(csv(expected));
            assertThat(saved.notes())
                    .filteredOn(note -> !note.contains("read as Windows-1252") && !note.contains("no line break"))
                    .isEqualTo(expected.notes());
        }
    }

    @ParameterizedTest
    @MethodSource("tableLayouts")
    void tablesReadInEveryLayout(UnaryOperator<String> save) {
        for (String clean : List.of(Samples.JOBS, Samples.FRAMES)) {
            assertThat(csv(open(save.apply(clean)))).isEqualTo(csv(open(clean)));
        }
    }

    @Test
    void ftraceEventsMayBeOutOfOrder() {
        assertThat(csv(open(rowsReversed(Samples.FTRACE)))).isEqualTo(csv(open(Samples.FTRACE)));
    }

    @Test
    void aLastLineThatIsCutOffIsLeftOutWithANote() {
        assertCutOff(Samples.JOBS, Samples.JOBS + "5,3000,game,main,low,0,12");
        assertCutOff(Samples.JOBS, Samples.JOBS + "5,3000,\"ga");
        assertCutOff(Samples.FRAMES, Samples.FRAMES + "dwm.exe,9,0x0,1.02");
        assertCutOff(Samples.FTRACE, Samples.FTRACE + "ui-20 [000] 5.000900: drm_sched_job_queue: dev=gpu, fence=2");
        assertCutOff(Samples.FTRACE, Samples.FTRACE + "ui-20 [000] 5.00");
        assertCutOff(Samples.PROFILE, Samples.PROFILE.replace("\n]}\n", ",\n{\"ph\": \"X\", \"cat\": \"ker"));
        assertCutOff(Samples.PROGRAM, Samples.PROGRAM + "1.RCS.40");
    }

    @ParameterizedTest
    @CsvSource({"priority,high,hi", "engine,tiler,fragm", "fault,hang,page_f"})
    void aLastLineThatIsCutOffInsideAKeywordIsLeftOut(String column, String whole, String part) {
        String clean = "submit_us,client,duration_us," + column + "\n0,a,5," + whole + "\n";

        assertCutOff(clean, clean + "1,a,5," + part);
        assertThat(open(clean + "1,a,5," + whole).notes()).isEmpty();
        assertThat(faults(clean + "1,a,5," + part + "\n"))
                .singleElement()
                .asString()
                .contains("unknown " + column);
    }

    @Test
    void aLastValueThatMayBeCutOffIsKeptWithANote() {
        String rows = "submit_us,client,duration_us\n0,a,1200\n5,a,12";

        assertThat(open(rows).gpuNanos()).isEqualTo(1_212_000);
        assertThat(open(rows).notes()).singleElement().asString().contains("ends in `12` with no line break");
        assertThat(open(rows + "\n").notes()).isEmpty();
        assertThat(open("submit_us,client,duration_us,remark\n0,a,12,slo").notes())
                .noneMatch(note -> note.contains("line break"));
        assertThat(open("Application,TimeInSeconds,msGPUActive\na,1,16.5\na,2,1")
                        .notes())
                .anyMatch(note -> note.contains("ends in `1`"));
    }

    @Test
    void aStrayByteSpoilsNoOtherLetterAndIsNoted() {
        var bytes = new ByteArrayOutputStream();
        bytes.writeBytes(utf8("submit_us,duration_us,client\n0,5,d\u00e9j\u00e0\n1,5,d\u00e9j"));
        bytes.writeBytes(new byte[] {(byte) 0xe0, '\n'});

        Trace trace = open(bytes.toByteArray());

        assertThat(trace.clients()).containsExactly("d\u00e9j\u00e0");
        assertThat(trace.notes()).singleElement().asString().contains("read as Windows-1252");
    }

    @Test
    void idsThatBecameFloatsAreStillFound() {
        assertThat(rows(open("id,submit_us,client,duration_us,after\n1.0,0,a,5,\n2.0,1,a,5,\n3.0,2,a,5,1 2\n"))
                        .get(2))
                .contains(",1.0 2.0,");
    }

    @Test
    void aGzipThatIsCutOffGivesItsWholeRows() {
        var text = new StringBuilder("submit_us,client,duration_us\n");
        for (int i = 0; i < 2000; i++) {
            text.append(i).append(",a,1000\n");
        }
        byte[] whole = gzip(utf8(text.toString()));

        Trace trace = open(Arrays.copyOf(whole, whole.length / 2));

        assertThat(trace.jobs()).isBetween(500, 1500);
        assertThat(trace.gpuNanos()).isEqualTo(trace.jobs() * 1_000_000L);
        assertThat(trace.notes()).singleElement().asString().contains("cut off");
    }

    private void assertCutOff(String clean, String cut) {
        Trace trace = open(cut);
        assertThat(csv(trace)).isEqualTo(csv(open(clean)));
        assertThat(trace.notes()).anyMatch(note -> note.contains("cut off"));
    }

    private static String decimalCommas(String text) {
        return text.replaceAll("(\\d)\\.(\\d)", "$1,$2");
    }

    private static String upperCaseButNames(String text) {
        return eachCell(
                text, cell -> cell.matches("caf.*|game|ui|main|dwm.exe") ? cell : cell.toUpperCase(Locale.ROOT));
    }

    private static String rowsReversed(String text) {
        List<String> lines = text.lines().toList();
        return lines.get(0) + "\n" + String.join("\n", reversed(lines.subList(1, lines.size()))) + "\n";
    }

    private static String eachCell(String text, UnaryOperator<String> change) {
        return eachRow(text, row -> Stream.of(row.split(",", -1)).map(change).collect(Collectors.joining(",")));
    }

    private static String eachRow(String text, UnaryOperator<String> change) {
        return text.lines().map(change).collect(Collectors.joining("\n", "", "\n"));
    }

    private static List<String> reversed(List<String> items) {
        var copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }
}
