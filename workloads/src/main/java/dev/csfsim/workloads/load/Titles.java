package dev.csfsim.workloads.load;

import dev.csfsim.base.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes comments of what people leave around a scenario: a title above its first key, or a Markdown fence. */
final class Titles {
    private static final int MOST_LINES = 20;
    private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*+[ \\t]*+$");
    private static final Pattern LINE = Pattern.compile("\\G[\\r\\n]*+([^\\r\\n]++)");
    private static final Pattern PROSE = Pattern.compile("[\\uFEFF\\s]*+(\\p{L}[\\p{L}\\d_]*+|={3})[^:]*+");
    private static final Pattern KEY = Pattern.compile("\\s*+\\w++\\s*+:.*+");

    private Titles() {}

    /** Keeps every line's number. Text with no key after its title is returned as it is, to be refused as that. */
    static String commentedOut(String text) {
        String unfenced = FENCE.matcher(text).replaceAll("#");
        var top = new StringBuilder();
        Matcher lines = LINE.matcher(unfenced);
        for (int i = 0; i < MOST_LINES && lines.find(); i++) {
            String line = lines.group(1);
            if (KEY.matcher(line).matches() || line.strip().equals("---")) {
                return top + unfenced.substring(lines.start());
            }
            if (!isTitle(line) && !line.isBlank() && !line.strip().startsWith("#")) {
                break;
            }
            top.append(unfenced, lines.start(), lines.start(1)).append('#').append(line);
        }
        return unfenced;
    }

    /** A line that starts like a key has lost its colon, and skipping it would change the result. */
    private static boolean isTitle(String line) {
        Matcher prose = PROSE.matcher(line);
        return prose.matches()
                && Names.nearest(prose.group(1), ScenarioReader.KEYS).isEmpty();
    }
}
