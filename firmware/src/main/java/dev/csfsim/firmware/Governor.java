package dev.csfsim.firmware;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Text;
import dev.csfsim.base.Units;
import java.util.List;
import java.util.Locale;

/**
 * How the GPU's clock is chosen.
 *
 * @param kind the rule
 * @param hertz the clock that {@link Kind#FIXED} asks for, else 0
 */
public record Governor(Kind kind, long hertz) {
    private static final List<String> NAMES = List.of("simple_ondemand", "performance", "powersave");

    /** The rules, named as in devfreq. */
    public enum Kind {
        SIMPLE_ONDEMAND,
        PERFORMANCE,
        POWERSAVE,
        /** One clock: the lowest operating point that is at least the one asked for, or else the top one. */
        FIXED
    }

    static Governor parse(String text) {
        int index = NAMES.indexOf(text);
        if (index >= 0) {
            return new Governor(Kind.values()[index], 0);
        }
        if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
            return new Governor(Kind.FIXED, Units.parseFrequency(text));
        }
        throw new BadValueException(
                Text.quote(text) + " is neither a governor nor a clock such as 600MHz", Names.help(text, NAMES));
    }

    /** As a user would write it. */
    public String text() {
        return kind == Kind.FIXED ? Units.formatFrequency(hertz) : kind.name().toLowerCase(Locale.ROOT);
    }
}
