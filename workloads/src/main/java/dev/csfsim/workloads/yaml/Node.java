package dev.csfsim.workloads.yaml;

import dev.csfsim.base.Place;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A YAML value. Scalars stay text: the key that holds one decides what it means. */
public sealed interface Node {
    /** Where it was written. */
    Place place();

    /** The value on one line, in flow style and without quotes. */
    String flow();

    /** A single value; empty where the file has nothing after a key. */
    record Scalar(String text, Place place) implements Node {
        @Override
        public String flow() {
            return text;
        }
    }

    /** A list. */
    record Sequence(List<Node> items, Place place) implements Node {
        public Sequence {
            items = List.copyOf(items);
        }

        @Override
        public String flow() {
            return items.stream().map(Node::flow).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** Keys and values in the file's order. A key may be repeated; that is for the reader to report. */
    record Mapping(List<Entry> entries, Place place) implements Node {
        public Mapping {
            entries = List.copyOf(entries);
        }

        /** The first value under {@code key}, in any letter case. */
        public @Nullable Node get(String key) {
            for (Entry entry : entries) {
                if (entry.is(key)) {
                    return entry.value();
                }
            }
            return null;
        }

        @Override
        public String flow() {
            return entries.stream()
                    .map(entry -> entry.key().text() + ": " + entry.value().flow())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }

    /** One key of a mapping. */
    record Entry(Scalar key, Node value) {
        /** Whether this is the key {@code name}, in any letter case. */
        public boolean is(String name) {
            return key.text().equalsIgnoreCase(name);
        }
    }
}
