package dev.csfsim.traces.input;

import dev.csfsim.base.BadValueException;
import java.util.regex.Pattern;

/** How a table writes its numbers, learnt from those that can be read in only one way. */
final class NumberStyle {
    private static final Pattern TWO_READINGS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{2,3}){0,6},\\d{3}(\\.\\d*)?");
    private static final Pattern BLANK_GROUPS =
            Pattern.compile("[-+]?\\d{1,3}([ '\u2019\u00a0\u202f\u2009]\\d{3}){1,6}([.,]\\d*)?");
    private static final Pattern ONE_MARK = Pattern.compile("[-+]?\\d*+[.,]\\d++([eE][-+]?\\d+)?");

    private final char delimiter;
    private boolean sawDecimalPoint;
    private boolean sawDecimalComma;

    NumberStyle(char delimiter) {
        this.delimiter = delimiter;
    }

    void learn(String cell) {
        if (TWO_READINGS.matcher(cell).matches()) {
            return;
        }
        boolean oneMark = ONE_MARK.matcher(cell).matches();
        sawDecimalPoint |=
                oneMark ? cell.contains(".") : COMMA_GROUPS.matcher(cell).matches();
        sawDecimalComma |=
                oneMark ? cell.contains(",") : POINT_GROUPS.matcher(cell).matches();
    }

    /** The mark that needs no second look; none if the table uses both. */
    char mark() {
        if (sawDecimalComma && sawDecimalPoint) {
            return Decimals.NO_MARK;
        }
        return sawDecimalComma ? ',' : '.';
    }

    /** Rewrites a number with a decimal point and no grouping; anything else comes back much as it was. */
    String normalise(String cell) {
        String text = cell.replace('\u2212', '-');
        if (TWO_READINGS.matcher(text).matches()) {
            return isDecimal(text) ? text.replace(',', '.') : text.replaceAll("[.,]", "");
        }
        if (BLANK_GROUPS.matcher(text).matches()) {
            return text.replaceAll("[^-+.,\\d]", "").replace(',', '.');
        }
        if (COMMA_GROUPS.matcher(text).matches()) {
            return text.replace(",", "");
        }
        return (POINT_GROUPS.matcher(text).matches() ? text.replace(".", "") : text).replace(',', '.');
    }

    /** Decides whether the mark in {@code 1,234} or {@code 1.234} is decimal, or groups thousands. */
    private boolean isDecimal(String text) {
        boolean comma = text.contains(",");
        if (sawDecimalComma != sawDecimalPoint) {
            return comma == sawDecimalComma;
        }
        if (!sawDecimalComma && (!comma || delimiter == ';')) {
            return true;
        }
        throw new BadValueException(
                "`" + text + "` is ambiguous: its " + (comma ? "comma" : "point")
                        + " may be decimal or group thousands",
                "save the file with one kind of decimal mark and no thousands separators");
    }
}
