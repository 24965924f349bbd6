package dev.csfsim.base;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Reads the flow-style text of an {@link Amount}. */
final class AmountParser {
    private static final List<String> SHAPES = List.of("exponential", "uniform", "lognormal", "percentiles");
    private static final List<String> LOGNORMAL_KEYS = List.of("mean", "sigma");

    private AmountParser() {}

    static Amount parse(String flowText, ToLongFunction<String> unit) {
        String text = flowText.replace("\"", "").replace("'", "").strip();
        if (!text.startsWith("{")) {
            return Amount.of(unit.applyAsLong(text));
        }
        int colon = text.indexOf(':');
        if (colon < 0 || !text.endsWith("}")) {
            throw malformed(text, "{exponential: 2ms}");
        }
        String shape = text.substring(1, colon).strip().toLowerCase(Locale.ROOT);
        String body = text.substring(colon + 1, text.length() - 1).strip();
        return switch (shape) {
            case "exponential" -> new Amount.Exponential((double) unit.applyAsLong(body));
            case "uniform" -> uniform(body, unit);
            case "lognormal" -> lognormal(body, unit);
            case "percentiles" -> percentiles(body, unit);
            default ->
                throw new BadValueException("unknown distribution " + Text.quote(shape), Names.help(shape, SHAPES));
        };
    }

    private static Amount uniform(String body, ToLongFunction<String> unit) {
        String example = "{uniform: [1ms, 2ms]}";
        List<String> ends = items(body, "[", "]", example);
        if (ends.size() != 2) {
            throw malformed(body, example);
        }
        return new Amount.Uniform(unit.applyAsLong(ends.get(0)), unit.applyAsLong(ends.get(1)));
    }

    private static Amount lognormal(String body, ToLongFunction<String> unit) {
        String example = "{lognormal: {mean: 2ms, sigma: 0.3}}";
        Map<String, String> fields = fields(body, example);
        for (String key : fields.keySet()) {
            if (!LOGNORMAL_KEYS.contains(key)) {
                throw new BadValueException(
                        "unknown key " + Text.quote(key) + " in `lognormal`", Names.help(key, LOGNORMAL_KEYS));
            }
        }
        String mean = fields.get("mean");
        String sigma = fields.get("sigma");
        if (mean == null || sigma == null) {
            throw new BadValueException("`lognormal` needs `mean` and `sigma`", "write it as in `" + example + "`");
        }
        return new Amount.Lognormal((double) unit.applyAsLong(mean), Units.parseNumber(sigma));
    }

    private static Amount percentiles(String body, ToLongFunction<String> unit) {
        var points = new ArrayList<Amount.Point>();
        fields(body, "{percentiles: {50: 27us, 95: 163us}}")
                .forEach((key, value) -> points.add(new Amount.Point(Units.parseNumber(key), unit.applyAsLong(value))));
        points.sort(Comparator.comparingDouble(Amount.Point::percent));
        return new Amount.Percentiles(points);
    }

    private static Map<String, String> fields(String body, String example) {
        var fields = new LinkedHashMap<String, String>();
        for (String item : items(body, "{", "}", example)) {
            int colon = item.indexOf(':');
            if (colon < 0) {
                throw malformed(body, example);
            }
            String key = item.substring(0, colon).strip().toLowerCase(Locale.ROOT);
            if (fields.put(key, item.substring(colon + 1).strip()) != null) {
                throw new BadValueException("the key " + Text.quote(key) + " is repeated", "keep one of them");
            }
        }
        return fields;
    }

    private static List<String> items(String body, String open, String close, String example) {
        if (!body.startsWith(open) || !body.endsWith(close)) {
            throw malformed(body, example);
        }
        return List.of(body.substring(1, body.length() - 1).split(",", -1));
    }

    private static BadValueException malformed(String text, String example) {
        return new BadValueException(
                "cannot read " + Text.quote(text) + " as a distribution", "write it as in `" + example + "`");
    }
}
