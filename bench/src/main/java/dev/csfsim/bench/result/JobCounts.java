package dev.csfsim.bench.result;

/** What became of a run's jobs; the last three add up to {@code submitted}. */
public record JobCounts(long submitted, long ok, long failed, long unfinished) {}
