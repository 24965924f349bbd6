package dev.csfsim.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and takes any byte that is not UTF-8 as Windows-1252. Deciding byte by byte keeps it streaming: the
 * first accent may come a gigabyte into the file.
 */
final class LenientUtf8Reader extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;

    LenientUtf8Reader(InputStream in) {
        this.in = in;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (length > 0 && !chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        decode(utf8, bytes, chars.clear(), ended);
        chars.flip();
    }

    /** No byte gives more than one char, so as many chars as bytes are room enough. */
    static void decode(CharsetDecoder utf8, ByteBuffer bytes, CharBuffer chars, boolean ended) {
        CoderResult result = utf8.decode(bytes, chars, ended);
        while (result.isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
            result = utf8.decode(bytes, chars, ended);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
