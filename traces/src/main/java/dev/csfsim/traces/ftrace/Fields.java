package dev.csfsim.traces.ftrace;

import dev.csfsim.traces.input.Decimals;
import java.util.Locale;

/** An event's text: {@code key=value} or {@code key:value}, with commas or spaces between. */
final class Fields {
    /**
     * A fence, by context and sequence number or by address.
     *
     * @param context 0 if the event gives only an address
     * @param key what tells it from other fences
     */
    record Fence(long context, long key) {
        static Fence of(long context, long seqno) {
            return new Fence(context, (context << Integer.SIZE) ^ seqno);
        }

        /** The step from a job's scheduled fence to its finished one, whose context is one higher. */
        static final long NEXT_CONTEXT = 1L << Integer.SIZE;
    }

    private final String text;

    Fields(String text) {
        this.text = text.toLowerCase(Locale.ROOT);
    }

    /** The value, or an empty string. */
    String text(String key) {
        int from = valueStart(key, 0);
        return from < 0 ? "" : text.substring(from, valueEnd(from));
    }

    /**
     * A decimal value.
     *
     * @throws NumberFormatException if it is missing or is not one, as do the methods for addresses and fences
     */
    long number(String key) {
        return Long.parseUnsignedLong(text(key));
    }

    long address(String key) {
        String value = text(key);
        return Long.parseUnsignedLong(value.startsWith("0x") ? value.substring(2) : value, 16);
    }

    /** Whether {@code fence} is given as a context and a sequence number. */
    boolean hasFencePair() {
        return text("fence").contains(":");
    }

    /** The first fence pair, or the second, which is the one that a dependency waits for. */
    Fence fencePair(boolean second) {
        int at = valueStart("fence", 0);
        if (second && at >= 0) {
            at = valueStart("fence", at);
        }
        if (at < 0) {
            throw new NumberFormatException("no fence");
        }
        int contextStart = skip(at, false);
        int contextEnd = skip(contextStart, true);
        int seqnoStart = skip(contextEnd, false);
        return Fence.of(
                Long.parseUnsignedLong(text, contextStart, contextEnd, 10),
                Long.parseUnsignedLong(text, seqnoStart, skip(seqnoStart, true), 10));
    }

    private int skip(int from, boolean digits) {
        int at = from;
        while (at < text.length() && Decimals.isDigit(text.charAt(at)) == digits) {
            at++;
        }
        return at;
    }

    private int valueStart(String key, int from) {
        for (int at = text.indexOf(key, from); at >= 0; at = text.indexOf(key, at + 1)) {
            int after = at + key.length();
            boolean wordStart = at == 0 || isSeparator(text.charAt(at - 1));
            if (wordStart && after < text.length() && (text.charAt(after) == '=' || text.charAt(after) == ':')) {
                return after + 1;
            }
        }
        return -1;
    }

    private int valueEnd(int from) {
        int at = from;
        while (at < text.length() && !isSeparator(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSeparator(char c) {
        return c <= ' ' || c == ',' || c == ';';
    }
}
