package dev.csfsim.bench.result;

/**
 * A policy's figure over the baseline's, with a 95% interval from paired seeds. When one seed of a
 * random workload gives no interval, {@code low} and {@code high} are NaN, and null in JSON.
 */
public record Change(
        String policy, String client, Metric metric, double ratio, double low, double high, Verdict verdict) {}
