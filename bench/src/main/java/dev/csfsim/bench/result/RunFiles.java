package dev.csfsim.bench.result;

import java.io.Serializable;
import java.util.Map;

/**
 * One run of a sweep, as the sweep's folder holds it.
 *
 * @param json the result
 * @param histograms the text of each histogram file, by its name
 */
public record RunFiles(String json, Map<String, String> histograms) implements Serializable {}
