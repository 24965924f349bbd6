package dev.csfsim.traces.capture;

import dev.csfsim.traces.TraceBuilder;

/** Sentences that several importers put in their notes. */
public final class Notes {
    private Notes() {}

    /** Says "Dropped 3 frames: reason." unless there are none. */
    public static void dropped(TraceBuilder trace, long count, String noun, String reason) {
        if (count > 0) {
            trace.note("Dropped " + counted(count, noun) + ": " + reason + ".");
        }
    }

    public static void cutOff(TraceBuilder trace, boolean wasCutOff) {
        if (wasCutOff) {
            trace.note("The file is cut off at its end; the incomplete last record is left out.");
        }
    }

    public static String counted(long count, String noun) {
        if (count == 1) {
            return "1 " + noun;
        }
        return count + " " + (noun.endsWith("cy") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s");
    }
}
