package dev.csfsim.report.html;

import dev.csfsim.base.Text;
import java.util.List;
import java.util.Locale;

/** Appends markup. Every piece of text and every attribute's value is escaped on the way in. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** Opens an element, with attributes given as name, value, name, value. */
    Html open(String tag, String... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i + 1].isEmpty()) {
                out.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(Text.forHtml(attributes[i + 1]))
                        .append('"');
            }
        }
        out.append('>');
        return this;
    }

    Html close(String tag) {
        out.append("</").append(tag).append('>');
        return this;
    }

    Html element(String tag, String text, String... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    Html text(String text) {
        out.append(Text.forHtml(text));
        return this;
    }

    /** Appends markup or code of our own, unescaped. */
    Html trusted(String markup) {
        out.append(markup);
        return this;
    }

    /** Opens a section with its heading and a line on how to read it. */
    Html section(String id, String heading, String help) {
        return trusted("\n").open("section", "id", id).element("h2", heading).note(help);
    }

    Html note(String text) {
        return text.isEmpty() ? this : element("p", text, "class", "note");
    }

    /** A labelled menu. With one option there is nothing to choose, and it is hidden. */
    Html menu(String label, List<String> options, int selected) {
        open("label", "hidden", options.size() < 2 ? "hidden" : "").text(label).open("select", "name", label);
        for (int i = 0; i < options.size(); i++) {
            element("option", shown(options.get(i)), "selected", i == selected ? "selected" : "");
        }
        return close("select").close("label");
    }

    /** A name cut to a length that a page can lay out. */
    static String shown(String name) {
        return Text.shorten(name, 120);
    }

    /** A CSS percentage. */
    static String percent(double part) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * part);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
