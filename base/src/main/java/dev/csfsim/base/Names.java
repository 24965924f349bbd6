package dev.csfsim.base;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that the user probably meant. */
public final class Names {
    private static final int LONGEST_COMPARED = 200;
    private static final int MOST_LISTED = 24;

    private Names() {}

    /** The candidate that is fewest typing errors away, if any is close. The earlier one wins a tie. */
    public static Optional<String> nearest(String given, Collection<String> candidates) {
        if (given.isEmpty() || given.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String typed = given.toLowerCase(Locale.ROOT);
        int allowed = Math.max(1, (typed.length() + 1) / 3);
        int fewest = allowed + 1;
        String best = null;
        for (String candidate : candidates) {
            String name = candidate.toLowerCase(Locale.ROOT);
            int edits = edits(typed, Text.shorten(name, LONGEST_COMPARED));
            if (typed.length() >= 3 && name.length() >= 3 && (name.contains(typed) || typed.contains(name))) {
                edits = Math.min(edits, allowed);
            }
            if (edits < fewest) {
                fewest = edits;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A help line: the nearest candidate, or else the choices. */
    public static String help(String given, Collection<String> candidates) {
        if (candidates.isEmpty()) {
            return "there are none to choose from";
        }
        String choices =
                String.join(", ", candidates.stream().limit(MOST_LISTED).toList());
        return nearest(given, candidates)
                .map(name -> "did you mean `" + name + "`?")
                .orElse("choose from " + choices + (candidates.size() > MOST_LISTED ? ", ..." : ""));
    }

    /** Edit distance in which swapping two neighbours counts once. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
