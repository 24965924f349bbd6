package dev.csfsim.device.dump;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads little-endian fields, never past the end of the section, and says at which offset anything goes wrong. */
final class DumpInput {
    private final String file;
    private final InputStream in;
    private final byte[] scratch = new byte[8192];
    private long offset;
    private long sectionStart;
    private long sectionEnd = Long.MAX_VALUE;

    DumpInput(String file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    long offset() {
        return offset;
    }

    /** The bytes left in the open section. */
    long remaining() {
        return sectionEnd - offset;
    }

    /** Limits reading to the next {@code size} bytes, which follow the header at {@code headerOffset}. */
    void openSection(long headerOffset, long size) {
        if (size < 0 || size > Long.MAX_VALUE / 2) {
            throw damaged(headerOffset, "a section claims " + Long.toUnsignedString(size) + " bytes");
        }
        sectionStart = headerOffset;
        sectionEnd = offset + size;
    }

    /** Skips what is left of the section, which a later version may have added, and its padding. */
    void closeSection() throws IOException {
        sectionEnd += Format.padding(sectionEnd);
        while (remaining() > 0) {
            fill((int) Math.min(scratch.length, remaining()));
        }
        sectionEnd = Long.MAX_VALUE;
    }

    int u32() throws IOException {
        return (int) number(Integer.BYTES);
    }

    long u64() throws IOException {
        return number(Long.BYTES);
    }

    /** A count of {@code bytes} bytes that must not exceed {@code max}. */
    int count(int bytes, int max, String what) throws IOException {
        long at = offset;
        long count = number(bytes);
        if (count < 0 || count > max) {
            throw damaged(at, Long.toUnsignedString(count) + " " + what + ", where at most " + max + " are allowed");
        }
        return (int) count;
    }

    String text() throws IOException {
        int length = count(Integer.BYTES, Format.MAX_TEXT_BYTES, "bytes of text");
        fill(length + Format.padding(offset + length));
        return new String(scratch, 0, length, StandardCharsets.UTF_8);
    }

    BadInputException damaged(long at, String problem) {
        return refusal(at, problem, "the dump is damaged; run the scenario again with --out to write a new one");
    }

    BadInputException refusal(long at, String problem, String help) {
        return BadInputException.of(
                Place.of(file), "at offset " + at + " (0x" + Long.toHexString(at) + "): " + problem, help);
    }

    private long number(int bytes) throws IOException {
        fill(bytes);
        long value = 0;
        for (int i = bytes - 1; i >= 0; i--) {
            value = value << Byte.SIZE | Byte.toUnsignedLong(scratch[i]);
        }
        return value;
    }

    private void fill(int bytes) throws IOException {
        if (bytes > remaining()) {
            throw damaged(offset, "the section at offset " + sectionStart + " is too short for its fields");
        }
        int read = in.readNBytes(scratch, 0, bytes);
        offset += read;
        if (read < bytes) {
            boolean inSection = sectionEnd != Long.MAX_VALUE;
            throw damaged(
                    offset,
                    inSection
                            ? "the file ends inside the section at offset " + sectionStart
                            : "the file ends before its last section");
        }
    }
}
