package dev.csfsim.traces.input;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Place;
import java.io.IOException;
import java.util.Arrays;

/** Steps through a file's lines as ranges of one buffer. A line ends at LF, CRLF or CR. */
public final class Lines {
    public static final int MAX_LINE_BYTES = 1 << 20;

    private final Source source;
    private byte[] buffer = new byte[1 << 17];
    private int filled;
    private int start;
    private int end;
    private int next;
    private int number;
    private int linesRead;
    private boolean terminated;

    public Lines(Source source) {
        this.source = source;
    }

    /** Moves to the next line, or returns false at the end of the file. */
    public boolean next() throws IOException {
        start = next;
        end = next;
        number = linesRead + 1;
        return extend();
    }

    /** As {@link #next}, but a no-break space becomes a plain one. A log that was pasted from a web page has them. */
    public boolean nextWithPlainSpaces() throws IOException {
        if (!next()) {
            return false;
        }
        int kept = start;
        for (int at = start; at < end; at++) {
            if (buffer[at] == (byte) 0xa0 && at > start && buffer[kept - 1] == (byte) 0xc2) {
                buffer[kept - 1] = ' ';
            } else {
                buffer[kept++] = buffer[at];
            }
        }
        end = kept;
        return true;
    }

    /** Makes the current line take in the following one, as a quoted line break needs. This may move the range. */
    public boolean extend() throws IOException {
        if (next == filled && !fill()) {
            return false;
        }
        while (true) {
            byte[] bytes = buffer;
            int limit = filled;
            int at = next;
            while (at < limit && (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r'))) {
                at++;
            }
            next = at;
            terminated = at < limit;
            if (terminated || !fill()) {
                break;
            }
        }
        end = next;
        if (terminated && buffer[next++] == '\r' && (next < filled || fill()) && buffer[next] == '\n') {
            next++;
        }
        linesRead++;
        return true;
    }

    /** Whether nothing but blanks and this delimiter follows the current line. This may move the range. */
    public boolean isLast(byte delimiter) throws IOException {
        for (int ahead = 0; next + ahead < filled || fill(); ahead++) {
            byte following = buffer[next + ahead];
            if (following != delimiter && (following < 0 || following > ' ')) {
                return false;
            }
        }
        return true;
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The line's number, from 1. */
    public int number() {
        return number;
    }

    /** False for a last line with no line break, which may have been cut off. */
    public boolean isTerminated() {
        return terminated;
    }

    public String text() {
        return Source.decode(buffer, start, end);
    }

    /** The place of a range of the buffer, for a message. */
    public Place place(int from, int to) {
        String shown = text().lines().findFirst().orElse("");
        int column = Math.min(shown.length(), Source.decode(buffer, start, from).length());
        int length = Math.min(
                shown.length() - column, Source.decode(buffer, from, to).length());
        return new Place(source.name(), number, column + 1, Math.max(1, length), shown);
    }

    private boolean fill() throws IOException {
        if (next - start > MAX_LINE_BYTES) {
            throw BadInputException.of(
                    new Place(source.name(), number, 1, 1, Source.decode(buffer, start, start + 60)),
                    "this line is longer than 1 MiB, which is the limit",
                    "look for a quote that never closes, and check that the file is the right one");
        }
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, filled - start);
            filled -= start;
            end -= start;
            next -= start;
            start = 0;
        }
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, Math.min(2 * filled, MAX_LINE_BYTES + 2));
        }
        int count = source.stream().read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count > 0;
    }
}
