package dev.csfsim.base;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a file's problems, so that one pass reports them all, up to a cap. */
public final class Diagnostics {
    /** How many problems are kept. */
    public static final int CAP = 20;

    private final List<Diagnostic> found = new ArrayList<>();

    public Diagnostics() {}

    /** Keeps the problem, unless it is a repeat or the cap is reached. */
    public void add(Diagnostic diagnostic) {
        if (!isFull() && !found.contains(diagnostic)) {
            found.add(diagnostic);
        }
    }

    public void add(@Nullable Place place, String problem, String help) {
        add(new Diagnostic(place, problem, help));
    }

    public void add(@Nullable Place place, BadValueException bad) {
        add(place, bad.problem(), bad.help());
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** Whether reading on is pointless. */
    public boolean isFull() {
        return found.size() >= CAP;
    }

    /** Throws a {@link BadInputException} if anything was added. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInputException(found);
        }
    }
}
