package dev.csfsim.bench.words;

import dev.csfsim.base.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The phrases that findings and warnings share. */
public final class Wording {
    private static final Pattern SHELL_SAFE = Pattern.compile("[\\w@%+=:,./-]+");

    private Wording() {}

    /** Returns "a, b and c", with a count in place of the names past {@code most}. */
    public static String list(List<String> names, int most) {
        if (names.size() > most) {
            return String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** Returns a user's name for something, cut to a length that a sentence can hold. */
    public static String name(String name) {
        return Text.shorten(name, 120);
    }

    /** Returns a constant's name in words: {@code PAGE_FAULT} is "page fault". */
    public static String ofConstant(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Returns what a verdict depends on, as in "the phase and the estimate device.task_length". */
    public static String causes(List<String> dependsOn) {
        List<String> estimates =
                dependsOn.stream().filter(cause -> cause.contains(".")).toList();
        List<String> parts = new ArrayList<>(dependsOn.stream()
                .filter(cause -> !estimates.contains(cause))
                .map(cause -> "the " + cause)
                .toList());
        if (!estimates.isEmpty()) {
            parts.add(
                    estimates.size() > 2
                            ? "several estimates"
                            : (estimates.size() == 1 ? "the estimate " : "the estimates ") + list(estimates, 2));
        }
        return list(parts, parts.size());
    }

    /** Returns "KEY=VALUE, KEY=VALUE". */
    public static String settings(Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Returns a word of a command, quoted if a shell would otherwise change it. */
    public static String forShell(String word) {
        return SHELL_SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Rounds to the three digits that a percentile holds. */
    public static long threeDigits(double nanos) {
        return new BigDecimal(Math.round(nanos)).round(new MathContext(3)).longValue();
    }

    /** Returns "25% higher" or "2.5 times as high". */
    public static String higher(double ratio) {
        if (ratio < 2) {
            return Figures.percent(ratio - 1) + " higher";
        }
        return String.format(Locale.ROOT, ratio < 100 ? "%.1f times as high" : "%,.0f times as high", ratio);
    }
}
