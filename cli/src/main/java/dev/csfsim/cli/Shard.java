package dev.csfsim.cli;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal parts of a sweep, counted from 1. */
record Shard(int index, int count) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            var shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.index >= 1 && shard.index <= shard.count) {
                return shard;
            }
        }
        throw new BadValueException(Text.quote(text) + " is not a shard", "write I/N with I from 1 to N, as in `2/8`");
    }
}
