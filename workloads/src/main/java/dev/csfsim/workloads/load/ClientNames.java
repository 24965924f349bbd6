package dev.csfsim.workloads.load;

import dev.csfsim.base.BadValueException;
import dev.csfsim.base.Names;
import dev.csfsim.base.Text;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The clients that a scenario has, to resolve the names in {@code after} and {@code expect}. */
final class ClientNames {
    private final Set<String> all = new LinkedHashSet<>();
    private final Set<String> synthetic = new LinkedHashSet<>();
    private boolean incomplete;

    /** Adds a client, and tells whether its name was free. */
    boolean add(String name, boolean isSynthetic) {
        if (isSynthetic) {
            synthetic.add(name);
        }
        return all.add(name);
    }

    /** Some names could not be read, so an unknown one may be no error of its own. */
    void markIncomplete() {
        incomplete = true;
    }

    /** The client of this name, synthetic or traced, as its definition spells it. */
    String any(String name) {
        return incomplete ? name : find(name, all);
    }

    /** The synthetic client of this name. */
    String synthetic(String name) {
        String found = any(name);
        if (!incomplete && !synthetic.contains(found)) {
            throw new BadValueException(
                    "a job cannot wait for " + Text.quote(found) + ", which comes from a trace",
                    "follow its requests with `arrival: {after: NAME}`");
        }
        return found;
    }

    /** The candidate with this spelling, or else the only one that differs only in case or in how accents are encoded. */
    static String find(String name, Collection<String> candidates) {
        if (candidates.contains(name)) {
            return name;
        }
        List<String> alike = candidates.stream()
                .filter(candidate -> composed(candidate).equalsIgnoreCase(composed(name)))
                .toList();
        if (alike.size() != 1) {
            throw new BadValueException("no client is named " + Text.quote(name), Names.help(name, candidates));
        }
        return alike.get(0);
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
