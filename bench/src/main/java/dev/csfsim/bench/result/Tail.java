package dev.csfsim.bench.result;

import java.util.List;
import java.util.Map;

/** A client's slowest 1% of requests: their number, their mean latency and where it went. */
public record Tail(long requests, double meanNs, Map<String, Double> breakdownNs, List<Culprit> waitedFor) {}
