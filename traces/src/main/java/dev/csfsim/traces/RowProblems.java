package dev.csfsim.traces;

/** Hears of the faults that show only once every row of a trace is known. */
@FunctionalInterface
public interface RowProblems {
    /**
     * Reports one.
     *
     * @param line what {@link TraceBuilder#line} was told for the row
     * @param inAfter whether the fault is in the row's dependencies, and not in its own id
     * @param id the id at fault
     */
    void report(int line, boolean inAfter, String id, String problem, String help);
}
