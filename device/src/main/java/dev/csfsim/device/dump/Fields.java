package dev.csfsim.device.dump;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Gathers little-endian fields, so that a section's size is known before it is written. */
final class Fields {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Fields u32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            bytes.write(value >>> shift);
        }
        return this;
    }

    Fields u64(long value) {
        return u32((int) value).u32((int) (value >>> Integer.SIZE));
    }

    /** A length, UTF-8 cut at a whole character if too long, and zeros that keep the next field aligned. */
    Fields text(String value) {
        ByteBuffer encoded = ByteBuffer.allocate(Format.MAX_TEXT_BYTES);
        StandardCharsets.UTF_8
                .newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(CharBuffer.wrap(value), encoded, true);
        u32(encoded.position());
        bytes.write(encoded.array(), 0, encoded.position());
        bytes.writeBytes(new byte[Format.padding(bytes.size())]);
        return this;
    }

    int size() {
        return bytes.size();
    }

    void writeTo(OutputStream out) throws IOException {
        bytes.writeTo(out);
    }
}
