package dev.csfsim.bench.result;

/** Another client, and the mean time that a request waited because of it. */
public record Culprit(String client, double meanNs) {}
