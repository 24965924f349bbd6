package dev.csfsim.traces.igt;

import dev.csfsim.base.BadValueException;
import dev.csfsim.traces.wsim.WsimStep.Access;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program's buffers. Only their number matters, since they serve to order batches. */
final class WorkingSets {
    private static final int MAX_BUFFERS = 1_000_000;
    private static final int MAX_ACCESSES = 2_000_000;
    private static final Pattern SIZES = Pattern.compile("(?i)(?:(\\d+)n)?\\d+[kmg]?(?:-\\d+[kmg]?)?");
    private static final Pattern ACCESS = Pattern.compile("([rw])(\\d+)-(\\d+)(?:-(\\d+))?");

    private record Range(int first, int count) {}

    private final Map<Integer, Range> sets = new HashMap<>();
    private int buffers;
    private int accesses;

    /** Declares a set whose sizes are such as {@code 10n8m/4k}: ten buffers of 8 MiB, and one of 4 KiB. */
    void declare(String id, String sizes) {
        int count = 0;
        for (String size : sizes.split("/", -1)) {
            Matcher parts = SIZES.matcher(size.strip());
            if (!parts.matches()) {
                throw new BadValueException(
                        "`" + size + "` is not a buffer size", "write it as in `4096`, `8m` or `10n4k`");
            }
            count +=
                    parts.group(1) == null ? 1 : StepText.integer(parts.group(1), 1, MAX_BUFFERS, "a count of buffers");
            if (buffers + count > MAX_BUFFERS) {
                throw new BadValueException("more than the limit of " + MAX_BUFFERS + " buffers", "declare fewer");
            }
        }
        if (sets.putIfAbsent(idOf(id), new Range(buffers, count)) != null) {
            throw new BadValueException("working set " + id + " is declared twice", "give each set its own number");
        }
        buffers += count;
    }

    /** Adds what a dependency such as {@code r1-0-4} reads or writes; returns false if it is of another kind. */
    boolean addAccesses(String dependency, List<Access> into) {
        Matcher parts = ACCESS.matcher(dependency);
        if (!parts.matches()) {
            return false;
        }
        Range set = sets.get(idOf(parts.group(2)));
        if (set == null) {
            throw new BadValueException(
                    "there is no working set " + parts.group(2), "declare it, as in `w." + parts.group(2) + ".4n4k`");
        }
        String what = "a buffer of working set " + parts.group(2);
        int first = StepText.integer(parts.group(3), 0, set.count() - 1, what);
        int last = parts.group(4) == null ? first : StepText.integer(parts.group(4), first, set.count() - 1, what);
        if (accesses + last - first >= MAX_ACCESSES) {
            throw new BadValueException("more than the limit of " + MAX_ACCESSES + " buffer uses", "name fewer");
        }
        for (int buffer = first; buffer <= last; buffer++, accesses++) {
            into.add(new Access(set.first() + buffer, parts.group(1).equals("w")));
        }
        return true;
    }

    int buffers() {
        return buffers;
    }

    private static int idOf(String id) {
        return StepText.integer(id, 0, Integer.MAX_VALUE, "a working set");
    }
}
