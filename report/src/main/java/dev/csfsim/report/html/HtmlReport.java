package dev.csfsim.report.html;

import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.SweepResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Renders {@code report.html}: one file with its styles, scripts and data inside, which asks nothing
 * of the network. In each method, {@code command} is the command line that repeats the experiment.
 */
public final class HtmlReport {
    /** A page that would be larger shows fewer clients and combinations, and says so. */
    static final int MOST_BYTES = 2 << 20;

    private static final int MOST_CLIENTS = 256;
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String SECURITY_POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private HtmlReport() {}

    /** The page of one run. Its sections on time appear if the run recorded its history. */
    public static String of(Run run, String command) {
        return fitted(run.result().scenario(), (html, most) -> new RunPage(html, run, most).write(command));
    }

    /** The page of a comparison. */
    public static String of(ComparisonResult comparison, String command) {
        return fitted(
                comparison.runs().get(0).scenario(),
                (html, most) -> new ComparisonPage(html, comparison, most).write(command));
    }

    /** The page of a sweep. */
    public static String of(SweepResult sweep, String command) {
        String title = sweep.runs().isEmpty() ? "sweep" : sweep.runs().get(0).scenario();
        return fitted(title, (html, most) -> new SweepPage(html, sweep, most).write(command));
    }

    private static String fitted(String title, ObjIntConsumer<Html> body) {
        for (int most = MOST_CLIENTS; ; most = most * 3 / 4) {
            Html html = new Html();
            head(html, title);
            html.open("body").open("main");
            body.accept(html, most);
            html.close("main")
                    .open("script")
                    .trusted(library("uPlot.iife.min.js"))
                    .close("script");
            html.open("script")
                    .trusted(own("report.js"))
                    .close("script")
                    .close("body")
                    .close("html")
                    .trusted("\n");
            String page = html.toString();
            if (most == 1 || page.getBytes(StandardCharsets.UTF_8).length < MOST_BYTES) {
                return page;
            }
        }
    }

    private static void head(Html html, String title) {
        html.trusted("<!DOCTYPE html>\n")
                .open("html", "lang", "en")
                .open("head")
                .open("meta", "charset", "utf-8");
        html.open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
        html.open("meta", "http-equiv", "Content-Security-Policy", "content", SECURITY_POLICY);
        html.open("link", "rel", "icon", "href", "data:,").element("title", title + " · csfsim");
        html.open("style")
                .trusted(library("uPlot.min.css"))
                .trusted(own("report.css"))
                .close("style")
                .close("head");
    }

    private static String library(String name) {
        return read(HtmlReport.class.getClassLoader().getResourceAsStream(UPLOT + name), name);
    }

    private static String own(String name) {
        return read(HtmlReport.class.getResourceAsStream(name), name);
    }

    private static String read(@Nullable InputStream resource, String name) {
        try (InputStream in = Objects.requireNonNull(resource, name + " is missing from the build")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
