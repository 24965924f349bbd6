package dev.csfsim.traces.ftrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.csfsim.base.BadInputException;
import dev.csfsim.traces.input.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceDatFormatTest {
    @Test
    void saysWhatToInstall(@TempDir Path folder) throws IOException {
        var format = new TraceDatFormat(folder.resolve("no-such-tool").toString());
        try (Source source = Source.open(Files.writeString(folder.resolve("trace.dat"), "\u0017\u0008Dtracing6"))) {
            assertThat(format.recognises(source)).isTrue();

            var refusal = assertThrows(BadInputException.class, () -> format.read(source));

            assertThat(refusal.diagnostics().get(0).help()).contains("apt install trace-cmd");
        }
    }
}
