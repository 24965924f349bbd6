package dev.csfsim.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() {
        Path file = folder.resolve("new/result.json");
        WholeFile.write(file, "old");

        assertThatThrownBy(() -> WholeFile.write(file, out -> {
                    out.write("half");
                    out.flush();
                    throw new IOException("disk full");
                }))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("disk full");

        assertThat(file).hasContent("old");
        assertThat(file.getParent().toFile().list()).containsExactly("result.json");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");

        WholeFile.write(Files.createSymbolicLink(folder.resolve("link"), real), "new");

        assertThat(real).hasContent("new");
    }

    @Test
    void refusesAFolderAndAPathUnderAFile() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        assertThatThrownBy(() -> WholeFile.checkWritable(folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> WholeFile.checkWritable(file.resolve("a/b"))).hasMessageContaining("is not a folder");
    }
}
