package dev.csfsim.bench.sweep;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.result.Axis;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code KEY=a,b,c}, where a value may be a range: {@code 1..8} or {@code 2ms..10ms:2ms}. */
public final class Axes {
    private static final String NUMBER = "(\\d{1,18}(?:\\.\\d{1,18})?) ?([\\p{L}/]*)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + " ?\\.\\. ?" + NUMBER + "(?: ?: ?" + NUMBER + ")?");
    private static final String HELP =
            "write a list, as in device.csg_slots=2,4,8, or a range, as in driver.tick=2ms..10ms:2ms";

    private Axes() {}

    /** Returns the key with its ranges written out. */
    public static Axis parse(String text) {
        int equals = text.indexOf('=');
        if (equals < 0 || text.substring(0, equals).isBlank()) {
            throw BadInputException.of("`" + text + "` is not KEY=VALUES", HELP);
        }
        List<String> values = new ArrayList<>();
        for (String item : split(text.substring(equals + 1))) {
            Matcher range = RANGE.matcher(item);
            if (item.isEmpty()) {
                throw BadInputException.of("`" + text + "` has an empty value", HELP);
            } else if (range.matches()) {
                expand(range, values);
            } else {
                values.add(item);
            }
        }
        return new Axis(text.substring(0, equals).strip(), values);
    }

    /** Splits at commas, except inside the brackets of a value such as {uniform: [1ms, 2ms]}. */
    private static List<String> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '{' || next == '[') {
                depth++;
            } else if (next == '}' || next == ']') {
                depth--;
            } else if (next == ',' && depth == 0) {
                items.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(text.substring(start).strip());
        return items;
    }

    private static void expand(Matcher range, List<String> values) {
        String unit = range.group(4);
        BigDecimal first = new BigDecimal(range.group(1));
        BigDecimal last = new BigDecimal(range.group(3));
        boolean stepped = range.group(5) != null;
        BigDecimal step = stepped ? new BigDecimal(range.group(5)) : BigDecimal.ONE;
        if (!fits(range.group(2), unit) || (stepped && !fits(range.group(6), unit))) {
            throw BadInputException.of(
                    "the range `" + range.group() + "` mixes units", "use one unit, as in 0.5ms..2ms:0.5ms");
        }
        if (step.signum() == 0 || last.compareTo(first) < 0) {
            throw BadInputException.of(
                    "the range `" + range.group() + "` does not rise", "write LOW..HIGH:STEP with a step above 0");
        }
        for (BigDecimal value = first; value.compareTo(last) <= 0; value = value.add(step)) {
            Grid.checkSize(values.size() + 1L);
            values.add(value.stripTrailingZeros().toPlainString() + unit);
        }
    }

    private static boolean fits(String given, String unit) {
        return given.isEmpty() || given.equals(unit);
    }
}
