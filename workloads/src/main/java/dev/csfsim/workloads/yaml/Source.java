package dev.csfsim.workloads.yaml;

import dev.csfsim.base.Place;
import java.util.List;

/** A file's lines, to turn the parser's positions into places. */
final class Source {
    private final String file;
    private final List<String> lines;

    Source(String file, String text) {
        this.file = file;
        this.lines = text.lines().toList();
    }

    /** The place at a line and column that count from 0, kept within the text. */
    Place place(int line, int column, int length) {
        if (lines.isEmpty()) {
            return new Place(file, 1, 1, 1, "");
        }
        int row = Math.min(line, lines.size() - 1);
        String text = lines.get(row);
        int start = row < line ? text.length() : Math.min(column, text.length());
        int marked = Math.max(1, Math.min(length, text.length() - start));
        return new Place(file, row + 1, start + 1, marked, text);
    }
}
