package dev.csfsim.traces.input;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Place;
import dev.csfsim.base.TextFiles;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * An open file with its packaging taken off: gzip, zip, zlib, a byte-order mark, UTF-16. What is left is bytes in which ASCII
 * is itself, so readers scan them directly and {@link #decode} only the names.
 */
public final class Source implements Closeable {
    private static final int SAMPLE_BYTES = 128 << 10;
    private static final int MAX_LAYERS = 3;

    /** Content may inflate to the greater of so many bytes and so many times the file's size. */
    private static final long FREELY_INFLATED_BYTES = 256L << 20;

    private static final int MAX_INFLATION = 500;

    /** What `atrace -z` writes: some text, then a zlib stream. */
    private static final Pattern ATRACE_HEAD =
            Pattern.compile("(?:[ -~\\r\\n]{0,200}?TRACE:)?[\\r\\n]*(?=x[\\x01\\x9c\\xda])");

    private static final Pattern CAPTURE_NAME = Pattern.compile("(?i).*\\.(html?|pftrace|perfetto-trace|ctrace)");

    private final Path path;
    private InputStream stream = InputStream.nullInputStream();
    private @Nullable ZipFile archive;
    private @Nullable CutOffStream compressed;
    private boolean atraceStream;
    private long mostInflatedBytes = Long.MAX_VALUE;
    private byte[] sample = new byte[0];
    private List<String> sampleLines = List.of();

    private Source(Path path) {
        this.path = path;
    }

    public static Source open(Path path) throws IOException {
        var source = new Source(path);
        try {
            source.unwrap();
            return source;
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Text that is already a stream, such as a tool's output, and goes by the name of {@code path}. */
    public static Source of(Path path, InputStream text) throws IOException {
        var source = new Source(path);
        source.use(text);
        source.takeSample();
        return source;
    }

    /** Reads UTF-8, and Windows-1252 for each byte that is not valid UTF-8. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : TextFiles.decode(bytes, from, to);
    }

    /** Whether {@link #decode} can read these bytes without a guess. */
    static boolean isUtf8(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.UTF_8).indexOf('\uFFFD') < 0;
    }

    public Path path() {
        return path;
    }

    public String name() {
        return path.toString();
    }

    /** The content from its start. It can be read once. */
    public InputStream stream() {
        return stream;
    }

    /** The lines of the first 128 KiB; the last may be cut short. */
    public List<String> sampleLines() {
        return sampleLines;
    }

    /** The first 128 KiB. */
    public byte[] sample() {
        return sample.clone();
    }

    /** Whether the content came from the compressed output of {@code atrace -z}. */
    public boolean isAtraceStream() {
        return atraceStream;
    }

    /** Refuses the file if what it has inflated to is out of all proportion to its size. */
    public void checkInflation(long bytes) {
        if (bytes > mostInflatedBytes) {
            throw refusal(
                    "this file inflates past the limit, which is " + MAX_INFLATION
                            + " times its size or 256 MiB, whichever is more",
                    "no real capture does; if this one is real, unpack it first");
        }
    }

    /** Whether the content starts with these bytes, given as the characters of the same values. */
    public boolean startsWith(String magic) {
        byte[] bytes = magic.getBytes(StandardCharsets.ISO_8859_1);
        return sample.length >= bytes.length && Arrays.equals(sample, 0, bytes.length, bytes, 0, bytes.length);
    }

    public boolean isPacked() {
        return archive != null || compressed != null;
    }

    /** Whether a gzip stream has ended too early. */
    public boolean wasCutOff() {
        return compressed != null && compressed.wasCutOff();
    }

    public boolean looksBinary() {
        int controls = 0;
        int length = Math.min(sample.length, 1024);
        for (int i = 0; i < length; i++) {
            controls += sample[i] >= 0 && sample[i] < '\t' ? 1 : 0;
        }
        return controls > length / 100;
    }

    /** A refusal of the file as a whole. */
    public BadInputException refusal(String problem, String help) {
        return BadInputException.of(Place.of(name()), problem, help);
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (archive != null) {
                archive.close();
            }
        }
    }

    private void unwrap() throws IOException {
        // Channels cannot tell how much a pipe holds, which buffering asks.
        boolean pipe = Files.isReadable(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
        mostInflatedBytes = pipe ? Long.MAX_VALUE : Math.max(FREELY_INFLATED_BYTES, MAX_INFLATION * Files.size(path));
        use(pipe ? new FileInputStream(path.toFile()) : Files.newInputStream(path));
        if (startsWith("PK\3\4") || startsWith("PK\5\6")) {
            stream.close();
            use(new CountedStream(onlyMember(), this::checkInflation));
        }
        for (int layer = 0; layer < MAX_LAYERS && startsWith("\u001f\u008b"); layer++) {
            compressed = new CutOffStream(new GZIPInputStream(stream, 1 << 16));
            use(new CountedStream(compressed, this::checkInflation));
        }
        peek(256);
        Matcher atrace = ATRACE_HEAD.matcher(new String(sample, StandardCharsets.ISO_8859_1));
        if (atrace.lookingAt()) {
            stream.skipNBytes(atrace.end());
            atraceStream = true;
            compressed = new CutOffStream(new InflaterInputStream(stream));
            use(new CountedStream(compressed, this::checkInflation));
        }
        peek(SAMPLE_BYTES);
        Charset wide = wideCharset();
        if (wide != null) {
            use(new Utf8Stream(stream, wide));
            peek(SAMPLE_BYTES);
        }
        while (startsWith("\u00ef\u00bb\u00bf")) {
            stream.skipNBytes(3);
            sample = Arrays.copyOfRange(sample, 3, sample.length);
        }
        takeSample();
    }

    private InputStream onlyMember() throws IOException {
        archive = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        List<? extends ZipEntry> files = archive.stream()
                .filter(entry -> !entry.isDirectory())
                .filter(entry -> !entry.getName().startsWith("__MACOSX/")
                        && !entry.getName().endsWith(".DS_Store"))
                .toList();
        if (archive.getEntry("[Content_Types].xml") != null || archive.getEntry("content.xml") != null) {
            throw refusal("this is a spreadsheet or another office document", "save the sheet as CSV");
        }
        List<? extends ZipEntry> captures = files.stream()
                .filter(entry -> CAPTURE_NAME.matcher(entry.getName()).matches())
                .toList();
        if (captures.size() == 1) {
            return archive.getInputStream(captures.get(0));
        }
        if (files.size() != 1) {
            throw refusal("this zip archive holds " + files.size() + " files", "unpack it, and name the one to read");
        }
        return archive.getInputStream(files.get(0));
    }

    private void use(InputStream next) throws IOException {
        stream = new BufferedInputStream(next, SAMPLE_BYTES);
        peek(8);
    }

    private void peek(int bytes) throws IOException {
        stream.mark(SAMPLE_BYTES);
        sample = stream.readNBytes(bytes);
        stream.reset();
    }

    private void takeSample() throws IOException {
        peek(SAMPLE_BYTES);
        sampleLines =
                decode(sample, 0, sample.length).replace('\u00a0', ' ').lines().toList();
    }

    private @Nullable Charset wideCharset() {
        if (startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith("\u00ff\u00fe") || hasZeroBytesAt(1)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith("\u00fe\u00ff") || hasZeroBytesAt(0) ? StandardCharsets.UTF_16BE : null;
    }

    /** UTF-16 without a mark: every other byte of mostly ASCII text is zero. */
    private boolean hasZeroBytesAt(int parity) {
        int pairs = Math.min(sample.length / 2, 64);
        int matches = 0;
        for (int i = 0; i < pairs; i++) {
            matches += sample[2 * i + parity] == 0 && sample[2 * i + 1 - parity] != 0 ? 1 : 0;
        }
        return matches > pairs * 3 / 4;
    }
}
