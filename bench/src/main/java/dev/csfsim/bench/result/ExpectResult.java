package dev.csfsim.bench.result;

/**
 * The verdict on one {@code expect} line.
 *
 * @param line the expectation as written
 * @param place its file and line, or empty
 * @param met whether it held
 * @param got the figure found, with its unit
 */
public record ExpectResult(String line, String place, boolean met, String got) {}
