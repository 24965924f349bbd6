package dev.csfsim.base;

/** One value is wrong. The caller, who knows where the value came from, turns this into a {@link Diagnostic}. */
public final class BadValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String help;

    public BadValueException(String problem, String help) {
        super(problem);
        this.problem = problem;
        this.help = help;
    }

    /** What is wrong. */
    public String problem() {
        return problem;
    }

    /** How to put it right; may be empty. */
    public String help() {
        return help;
    }
}
