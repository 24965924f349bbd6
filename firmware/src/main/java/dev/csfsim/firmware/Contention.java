package dev.csfsim.firmware;

/** How resident groups share the GPU. */
public enum Contention {
    /** Every resident stream runs at full speed. */
    NONE,
    /** One stream runs: the first by slot priority, then by queue priority. */
    PRIORITY,
    /** The fragment engine serves one stream, and the tiler and compute side serves another. */
    ENGINES
}
