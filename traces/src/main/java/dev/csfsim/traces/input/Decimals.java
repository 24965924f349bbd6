package dev.csfsim.traces.input;

import dev.csfsim.base.BadValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Reads decimal text as an exact count of a smaller unit. A double would lose nanoseconds from a long timestamp. */
public final class Decimals {
    /** The text is not a number of the form that was asked for. */
    public static final long NONE = Long.MIN_VALUE;

    /** A decimal mark that no byte matches. */
    public static final char NO_MARK = Character.MAX_VALUE;

    /** Small enough that sums of a few values cannot overflow, and large enough for today in nanoseconds. */
    private static final long LIMIT = 4_000_000_000_000_000_000L;

    private static final long[] POWERS = {
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };

    private Decimals() {}

    /** Reads digits with at most one decimal mark, times 10<sup>scale</sup>, or gives {@link #NONE}. */
    public static long plain(byte[] bytes, int from, int to, int scale, char mark) {
        int at = from;
        long value = 0;
        for (; at < to && isDigit(bytes[at]); at++) {
            value = value * 10 + (bytes[at] - '0');
        }
        int digits = at - from;
        if (digits == 0 || digits + scale > 18 || (at < to && bytes[at++] != mark)) {
            return NONE;
        }
        int missing = scale;
        for (; at < to && missing > 0 && isDigit(bytes[at]); at++, missing--) {
            value = value * 10 + (bytes[at] - '0');
        }
        long roundUp = at < to && bytes[at] >= '5' ? 1 : 0;
        while (at < to && isDigit(bytes[at])) {
            at++;
        }
        return at == to ? value * POWERS[missing] + roundUp : NONE;
    }

    /**
     * Reads a number that may have a sign and an exponent, times 10<sup>scale</sup>, or gives {@link #NONE}.
     *
     * @throws BadValueException if it is too large
     */
    public static long parse(String text, int scale) {
        BigDecimal number;
        try {
            number = text.length() > 100 ? null : new BigDecimal(text);
        } catch (NumberFormatException e) {
            return NONE;
        }
        if (number == null) {
            return NONE;
        }
        long digits = (long) number.precision() - number.scale() + scale;
        if (digits < 0 || number.signum() == 0) {
            return 0;
        }
        if (digits > 19 || number.abs().movePointRight(scale).compareTo(BigDecimal.valueOf(LIMIT)) > 0) {
            throw new BadValueException("`" + text + "` is too large", "check the value and its unit");
        }
        return number.movePointRight(scale).setScale(0, RoundingMode.HALF_UP).longValue();
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
