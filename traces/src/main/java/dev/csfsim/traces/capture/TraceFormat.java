package dev.csfsim.traces.capture;

import dev.csfsim.traces.Trace;
import dev.csfsim.traces.input.Source;
import java.io.IOException;

/** A kind of file that holds GPU jobs. A new one needs a class and a line in the list in {@code Traces}. */
public interface TraceFormat {
    /** Judges by the source's sample, and leaves its stream alone. */
    boolean recognises(Source source);

    /** Reads a source that it recognises, in memory that does not grow with the number of jobs. */
    Trace read(Source source) throws IOException;
}
