package dev.csfsim.bench.sweep;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Units;
import dev.csfsim.bench.result.Axis;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code KEY=a,b,c}, where a value may be a range: {@code 1..8} or {@code 2ms..10ms:2ms}. */
public final class Axes {
    private static final String NUMBER = "(\\d{1,18}(?:\\.\\d{1,18})?) ?([\\p{L}/]*)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + " ?\\.\\. ?" + NUMBER + "(?: ?: ?" + NUMBER + ")?");
    private static final String HELP =
            "write a list, as in device.csg_slots=2,4,8, or a range, as in driver.tick=2ms..10ms:2ms";

    /** A unit, as a multiple of the least of its kind. */
    private record Size(ToLongFunction<String> kind, long factor) {}

    private static final List<ToLongFunction<String>> KINDS =
            List.of(Units::parseTime, Units::parseFrequency, Units::parseSize);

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
        boolean stepped = range.group(5) != null;
        String lastUnit = range.group(4);
        // The finest unit of the three holds every value without a fraction that the user did not write.
        String unit = Stream.of(range.group(2), lastUnit, stepped ? range.group(6) : "")
                .filter(given -> !given.isEmpty() && !lastUnit.isEmpty())
                .min(Comparator.comparing(
                        given -> sizeOf(given).map(Size::factor).orElse(1L)))
                .orElse("");
        BigDecimal first = inUnit(range, 1, unit);
        BigDecimal last = inUnit(range, 3, unit);
        BigDecimal step = stepped ? inUnit(range, 5, unit) : BigDecimal.ONE;
        if (step.signum() == 0 || last.compareTo(first) < 0) {
            throw BadInputException.of(
                    "the range `" + range.group() + "` does not rise", "write LOW..HIGH:STEP with a step above 0");
        }
        for (BigDecimal value = first; value.compareTo(last) <= 0; value = value.add(step)) {
            Grid.checkSize(values.size() + 1L);
            values.add(value.stripTrailingZeros().toPlainString() + unit);
        }
    }

    /** A number with no unit of its own has that of the range's end. */
    private static BigDecimal inUnit(Matcher range, int group, String unit) {
        BigDecimal number = new BigDecimal(range.group(group));
        String given = range.group(group + 1).isEmpty() ? range.group(4) : range.group(group + 1);
        if (given.equals(unit)) {
            return number;
        }
        Size from = sizeOf(given).orElse(null);
        Size to = sizeOf(unit).orElse(null);
        if (from == null || to == null || !from.kind().equals(to.kind())) {
            throw BadInputException.of(
                    "the range `" + range.group() + "` mixes units that do not convert",
                    "use units of one kind, as in 500us..2ms:500us");
        }
        return number.multiply(BigDecimal.valueOf(from.factor() / to.factor()));
    }

    private static Optional<Size> sizeOf(String unit) {
        for (ToLongFunction<String> kind : KINDS) {
            try {
                return Optional.of(new Size(kind, kind.applyAsLong("1" + unit)));
            } catch (BadValueException ofAnotherKind) {
                // The next kind may know it.
            }
        }
        return Optional.empty();
    }
}
