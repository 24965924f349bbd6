package dev.csfsim.traces.kineto;

import dev.csfsim.base.Place;
import java.io.IOException;
import java.io.Reader;

/** Remembers the last few thousand characters that a parser has read, so that a message can quote them. */
final class RecentText extends Reader {
    private static final int KEPT = 1 << 14;

    private final Reader text;
    private final StringBuilder recent = new StringBuilder();
    private long recentOffset;
    private boolean ended;

    RecentText(Reader text) {
        this.text = text;
    }

    /** Whether the parser has asked for more than there is. */
    boolean hasEnded() {
        return ended;
    }

    /** A place with its source line, or without if the line began too long ago. */
    Place place(String file, int line, int column, long offset) {
        long lineStart = offset - (column - 1) - recentOffset;
        boolean kept = lineStart >= 0 && lineStart < recent.length();
        String shown =
                kept ? recent.substring((int) lineStart).lines().findFirst().orElse("") : "";
        return new Place(file, Math.max(1, line), Math.max(1, column), 1, shown);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = text.read(into, offset, length);
        ended |= count < 0;
        if (recent.length() > 4 * KEPT) {
            recentOffset += recent.length() - KEPT;
            recent.delete(0, recent.length() - KEPT);
        }
        recent.append(into, offset, Math.max(0, count));
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
