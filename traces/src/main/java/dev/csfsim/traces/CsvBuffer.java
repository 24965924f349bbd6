package dev.csfsim.traces;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Buffers bytes for a stream, and prints numbers into them without making strings. */
final class CsvBuffer {
    private static final int MAX_DIGITS = 19;

    private final OutputStream stream;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] digits = new byte[MAX_DIGITS + 1];
    private int used;

    CsvBuffer(OutputStream stream) {
        this.stream = stream;
    }

    void ascii(char c) {
        reserve(1);
        buffer[used++] = (byte) c;
    }

    void ascii(CharSequence text) {
        for (int i = 0; i < text.length(); i++) {
            ascii(text.charAt(i));
        }
    }

    void bytes(byte[] bytes) {
        for (int from = 0; from < bytes.length; from += buffer.length) {
            int count = Math.min(bytes.length - from, buffer.length);
            reserve(count);
            System.arraycopy(bytes, from, buffer, used, count);
            used += count;
        }
    }

    /** Prints a number that is not negative. */
    void number(long value) {
        int first = digits.length;
        long rest = value;
        do {
            int pair = (int) (rest % 100);
            rest /= 100;
            digits[--first] = (byte) ('0' + pair % 10);
            digits[--first] = (byte) ('0' + pair / 10);
        } while (rest > 0);
        if (digits[first] == '0') {
            first++;
        }
        int count = digits.length - first;
        reserve(count);
        System.arraycopy(digits, first, buffer, used, count);
        used += count;
    }

    /** Prints nanoseconds as exact microseconds, without trailing zeros. */
    void micros(long nanos) {
        number(nanos / 1000);
        int fraction = (int) (nanos % 1000);
        if (fraction != 0) {
            ascii('.');
        }
        for (; fraction != 0; fraction = fraction % 100 * 10) {
            ascii((char) ('0' + fraction / 100));
        }
    }

    void flush() {
        try {
            stream.write(buffer, 0, used);
            stream.flush();
            used = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private void reserve(int count) {
        if (used + count > buffer.length) {
            flush();
        }
    }
}
