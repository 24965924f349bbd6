package dev.csfsim.report.html;

import dev.csfsim.base.Text;
import java.util.ArrayList;
import java.util.List;

/** A line chart that the page's script draws. Its menus pick one of several views. */
final class Chart {
    /** More lines than this cannot be told apart by colour and dash. */
    static final int MOST_LINES = 8;

    /** What an axis counts, which decides its scale and its labels. */
    enum Scale {
        /** Nines: 1 is the 90th percentile and 2 the 99th. */
        PERCENTILE,
        TIME,
        LOG_TIME,
        RATE,
        FREQUENCY,
        SIZE,
        /** The index of a label. */
        CATEGORY
    }

    /** One line. NaN leaves a gap. */
    @SuppressWarnings("ArrayRecordComponent") // Written out once, and never compared.
    record Line(String label, double[] values) {}

    /** What the chart shows for one choice in its menus; a deadline of 0 is not drawn. */
    @SuppressWarnings("ArrayRecordComponent") // Written out once, and never compared.
    record View(double[] x, Scale y, List<Line> lines, long deadlineNs, String deadlineLabel) {
        View(double[] x, Scale y, List<Line> lines, long deadlineNs) {
            this(x, y, lines, deadlineNs, "deadline");
        }

        /** Says whose deadline it is, where the lines are of several clients. */
        View withDeadlineOf(String client) {
            return new View(x, y, lines, deadlineNs, Text.shorten(client, 60) + "'s deadline");
        }
    }

    private record Menu(String label, List<String> options, int selected) {}

    private final Scale x;
    private final String xLabel;
    private final List<Menu> menus = new ArrayList<>();
    private final List<Json> views = new ArrayList<>();
    private List<String> categories = List.of();
    private String style = "line";

    Chart(Scale x, String xLabel) {
        this.x = x;
        this.xLabel = xLabel;
    }

    Chart menu(String label, List<String> options, int selected) {
        menus.add(new Menu(label, options, selected));
        return this;
    }

    Chart categories(List<String> labels) {
        categories = labels.stream().map(Html::shown).toList();
        return this;
    }

    /** Each value holds until the next. */
    Chart stepped() {
        style = "steps";
        return this;
    }

    /** Adds the next view, in the order in which the last menu changes fastest. */
    Chart add(View view) {
        List<Json> lines = view.lines().stream()
                .map(line -> new Json().put("label", Html.shown(line.label())).put("y", line.values()))
                .toList();
        views.add(new Json()
                .put("x", view.x())
                .put("y", view.y().name())
                .put("deadline", (double) view.deadlineNs())
                .put("deadlineLabel", view.deadlineLabel())
                .objects("lines", lines));
        return this;
    }

    void writeTo(Html html) {
        html.open("figure", "class", "chart").open("div", "class", "controls");
        menus.forEach(menu -> html.menu(menu.label(), menu.options(), menu.selected()));
        html.element("span", "", "class", "deadline").close("div").element("div", "", "class", "plot");
        new Json()
                .put("x", x.name())
                .put("xLabel", xLabel)
                .put("style", style)
                .strings("categories", categories)
                .objects("views", views)
                .writeTo(html);
        html.close("figure");
    }
}
