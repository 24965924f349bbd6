package dev.csfsim.workloads.yaml;

import dev.csfsim.base.Place;
import dev.csfsim.workloads.yaml.Node.Entry;
import dev.csfsim.workloads.yaml.Node.Scalar;
import dev.csfsim.workloads.yaml.Node.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Between brackets, YAML cuts {@code 1,5ms} in two at the comma. This rejoins it where nothing else can be meant. */
final class DecimalCommas {
    private static final Pattern WHOLE_PART = Pattern.compile("\\d+");
    private static final Pattern FRACTION = Pattern.compile("\\d+ ?[\\p{L}/%]*");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}(\\D.*)?");

    private DecimalCommas() {}

    /** Joins a key that has no value to the value before it, and tells whether it did. */
    static boolean mendLast(List<Entry> entries, Scalar key) {
        if (entries.isEmpty()) {
            return false;
        }
        Entry last = entries.get(entries.size() - 1);
        Scalar number = joined(last.value(), key);
        if (number != null) {
            entries.set(entries.size() - 1, new Entry(last.key(), number));
        }
        return number != null;
    }

    /** Mends a range that has more than its two ends. {@code [0,5ms]} is a range as it stands. */
    static Entry mendRange(Entry entry) {
        if (!entry.is("uniform")
                || !(entry.value() instanceof Sequence range)
                || range.items().size() <= 2) {
            return entry;
        }
        List<Node> ends = new ArrayList<>();
        for (Node item : range.items()) {
            Scalar number = ends.isEmpty() ? null : joined(ends.get(ends.size() - 1), item);
            if (number == null) {
                ends.add(item);
            } else {
                ends.set(ends.size() - 1, number);
            }
        }
        return new Entry(entry.key(), new Sequence(ends, range.place()));
    }

    private static @Nullable Scalar joined(Node before, Node after) {
        if (!(before instanceof Scalar whole) || !(after instanceof Scalar fraction)) {
            return null;
        }
        Place at = whole.place();
        boolean touching =
                fraction.place().line() == at.line() && fraction.place().column() == at.column() + at.length() + 1;
        if (!touching
                || !WHOLE_PART.matcher(whole.text()).matches()
                || !FRACTION.matcher(fraction.text()).matches()) {
            return null;
        }
        String written = whole.text() + "," + fraction.text();
        // `1,500` may be a thousand and a half, so it stays as written for the reader of numbers to judge.
        String text = THOUSANDS.matcher(written).matches() ? written : written.replace(',', '.');
        return new Scalar(text, new Place(at.file(), at.line(), at.column(), text.length(), at.sourceLine()));
    }
}
