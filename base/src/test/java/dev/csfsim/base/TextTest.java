package dev.csfsim.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @Test
    void aNameStaysText() {
        assertThat(Text.forTerminal("a\033[2Jb\n")).isEqualTo("a\\x1b[2Jb\\x0a");
        assertThat(Text.forCsv("=SUM(A1,\"x\")")).isEqualTo("\"'=SUM(A1,\"\"x\"\")\"");
        assertThat(Text.forCsv("-1.5")).isEqualTo("-1.5");
        assertThat(Text.forMarkdown("<b>|[x]_ a_b")).isEqualTo("&lt;b>\\|\\[x\\]\\_ a_b");
        assertThat(Text.forHtml("<a b='&'>")).isEqualTo("&lt;a b=&#39;&amp;&#39;&gt;");
    }

    @Test
    void fileNamesAreOneElementAndStayApartWhereCaseIsIgnored() {
        List<String> files = Stream.of("game", "Game", "..", "../x", ".._x", "a/b", "a\\b", "", "x".repeat(999))
                .map(name -> Text.forFileName(name).toLowerCase(Locale.ROOT))
                .toList();

        assertThat(files)
                .startsWith("game")
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[^./\\\\][^/\\\\]{0,80}"));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameText(String charset, boolean mark) throws IOException {
        // Long enough that characters straddle the reader's buffers.
        String text = "tick: 5µs €\n".repeat(30_000) + "é";
        byte[] saved = ((mark ? "\ufeff" : "") + text).getBytes(Charset.forName(charset));

        var read = new StringWriter();
        TextFiles.reader(new ByteArrayInputStream(saved)).transferTo(read);

        assertThat(read.toString()).isEqualTo(text);
    }
}
