package dev.csfsim.firmware;

/**
 * One value of a device, and how far it can be trusted.
 *
 * @param key its setting's key
 * @param text the value, as a user would write it
 * @param provenance what kind of evidence it rests on
 * @param note the source, or the reasoning
 */
public record Figure(String key, String text, Provenance provenance, String note) {
    /** What kind of evidence a figure rests on. */
    public enum Provenance {
        /** Read in the driver, a device tree, a kernel log or a published measurement. */
        SOURCED,
        /** From one second-hand report. */
        REPORTED,
        /** Our estimate. */
        ESTIMATE,
        /** No claim about hardware: part of the ideal device, or set by the user. */
        DEFINED
    }

    /** Whether this is our estimate. */
    public boolean isEstimate() {
        return provenance == Provenance.ESTIMATE;
    }
}
