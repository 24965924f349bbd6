package dev.csfsim.traces.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/** Writes protobuf messages, for small Perfetto traces of our own. */
final class Proto {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    static Proto of() {
        return new Proto();
    }

    Proto number(int field, long value) {
        varint((long) field << 3);
        varint(value);
        return this;
    }

    Proto text(int field, String text) {
        return raw(field, text.getBytes(StandardCharsets.UTF_8));
    }

    Proto message(int field, Proto message) {
        return raw(field, message.bytes());
    }

    Proto raw(int field, byte[] content) {
        varint((long) field << 3 | 2);
        varint(content.length);
        bytes.writeBytes(content);
        return this;
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    static byte[] trace(Proto... packets) {
        Proto trace = of();
        List.of(packets).forEach(packet -> trace.message(1, packet));
        return trace.bytes();
    }

    /** A packet with one ftrace event. */
    static Proto event(long micros, int thread, int kind, Proto body) {
        return of().message(
                        1,
                        of().number(1, 0)
                                .message(
                                        2,
                                        of().number(1, micros * 1000)
                                                .number(2, thread)
                                                .message(kind, body)));
    }

    static byte[] deflate(byte[] content) {
        var out = new ByteArrayOutputStream();
        try (var zlib = new DeflaterOutputStream(out)) {
            zlib.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private void varint(long value) {
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes.write(((int) rest & 0x7f) | 0x80);
        }
        bytes.write((int) rest);
    }
}
