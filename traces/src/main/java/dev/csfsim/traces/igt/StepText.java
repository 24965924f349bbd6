package dev.csfsim.traces.igt;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Place;
import dev.csfsim.traces.input.Decimals;
import java.util.Arrays;
import java.util.List;

/** A step as it is written. */
record StepText(String text, Place place) {
    List<String> fields() {
        return Arrays.stream(text.split("\\.", -1)).map(String::strip).toList();
    }

    /** The fields, of which there must be as many as in {@code form}. */
    List<String> fields(String form) {
        List<String> fields = fields();
        if (fields.size() != form.split("\\.", -1).length) {
            throw new BadValueException("this step has " + fields.size() + " fields", "write it as `" + form + "`");
        }
        return fields;
    }

    boolean isBatch() {
        return Decimals.isDigit(text.charAt(0));
    }

    boolean looksCutOff() {
        int needed = isBatch() ? 5 : 2;
        return text.endsWith(".") || text.endsWith("-") || (fields().size() < needed && !text.equals("f"));
    }

    static int integer(String field, int min, int max, String what) {
        try {
            int value = Integer.parseInt(field.strip());
            if (value >= min && value <= max) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw notIn(field, min, max, what);
        }
        throw notIn(field, min, max, what);
    }

    static long micros(String field) {
        return 1000L * integer(field, 0, Integer.MAX_VALUE, "a time in microseconds");
    }

    private static BadValueException notIn(String field, int min, int max, String what) {
        return new BadValueException(
                "`" + field + "` is not " + what, "write a whole number from " + min + " to " + max);
    }
}
