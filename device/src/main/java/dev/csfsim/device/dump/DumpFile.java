package dev.csfsim.device.dump;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Place;
import dev.csfsim.base.TextFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A decoded core dump. The contents of memory are streamed past, so a dump of any size decodes in little memory.
 *
 * @param words the first words of memory that are not zero
 * @param nonZeroWords how many such words the dump holds in all
 * @param skipped the sections of types that this version does not know
 */
public record DumpFile(
        int major, int minor, CoreDump dump, List<Word> words, long nonZeroWords, List<Skipped> skipped) {
    /** A 64-bit word of GPU memory. */
    public record Word(long address, long value) {}

    /** A section that was passed over, with the offset of its header. */
    public record Skipped(long offset, int type, long size) {}

    /**
     * Decodes a file.
     *
     * @throws BadInputException if it cannot be read, is no core dump or is damaged
     */
    public static DumpFile open(Path path) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            return read(path.toString(), in);
        } catch (IOException e) {
            throw BadInputException.of(
                    Place.of(path.toString()),
                    "cannot read the core dump: " + TextFiles.reason(e),
                    "`csfsim run FILE --out DIR` writes a *.coredump there for each group that fails");
        }
    }

    /** Decodes a stream, which errors call by the given name. */
    public static DumpFile read(String name, InputStream in) throws IOException {
        return new DumpReader(new DumpInput(name, in)).read();
    }
}
