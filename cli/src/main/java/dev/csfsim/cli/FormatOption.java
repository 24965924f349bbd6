package dev.csfsim.cli;

import dev.csfsim.report.text.Page;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The --format option. */
final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json, csv or markdown.")
    Format format = Format.TABLE;

    /** Prints whichever of a result's forms was asked for. */
    void print(Console console, Function<Page, String> page, Supplier<String> json, Supplier<String> csv)
            throws IOException {
        console.print(
                switch (format) {
                    case TABLE -> page.apply(Page.terminal(console.colour()));
                    case MARKDOWN -> page.apply(Page.markdown());
                    case JSON -> json.get();
                    case CSV -> csv.get();
                });
    }
}
