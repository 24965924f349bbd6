package dev.csfsim.bench.result;

/** Nanoseconds. Percentiles hold three significant digits; the mean and the maximum are exact. */
public record Latencies(double mean, long p50, long p90, long p99, long p999, long max) {}
