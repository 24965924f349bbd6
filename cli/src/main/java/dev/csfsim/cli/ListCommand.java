package dev.csfsim.cli;

import dev.csfsim.base.BadInputException;
import dev.csfsim.report.text.Catalogue;
import dev.csfsim.report.text.Listing;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code csfsim list}. */
@Command(name = "list", description = "Say which policies, devices or examples there are.")
final class ListCommand extends Subcommand {
    /** What can be listed. */
    enum Topic {
        POLICIES,
        DEVICES,
        EXAMPLES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(index = "0", paramLabel = "WHAT", description = "policies, devices or examples.")
    Topic topic = Topic.POLICIES;

    @Parameters(
            index = "1",
            paramLabel = "NAME",
            arity = "0..1",
            description = "Show this policy's settings, or this device's figures and their sources.")
    @Nullable
    String name;

    @Mixin
    FormatOption format = new FormatOption();

    @Override
    public Integer call() throws IOException {
        Listing listing = switch (topic) {
            case POLICIES -> name == null ? Catalogue.policies() : Catalogue.policy(name);
            case DEVICES -> name == null ? Catalogue.devices() : Catalogue.device(name);
            case EXAMPLES -> examples();
        };
        if (name == null && format.format == Format.TABLE) {
            // Scripts count on a line each.
            format.print(console(), listing::renderRows, listing::json, listing::csv);
            listing.notes().forEach(console()::tell);
        } else {
            format.print(console(), listing::render, listing::json, listing::csv);
        }
        return Exit.DONE;
    }

    private Listing examples() {
        if (name != null) {
            throw BadInputException.of("`list examples` takes no name", "`csfsim init --from NAME` writes one out");
        }
        return Catalogue.examples();
    }
}
