package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.Culprit;
import dev.csfsim.firmware.Cause;
import dev.csfsim.firmware.Ledger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The ledgers of some requests, added up. Doubles, since an overloaded run overflows a long. */
final class CauseSums {
    private static final Cause[] CAUSES = Cause.values();

    private final double[] nanos = new double[CAUSES.length];
    private final Culprits culprits = new Culprits();
    private double requests;
    private double latency;

    void add(long latencyNanos, Ledger ledger, int[] clientOfProcess) {
        requests++;
        latency += (double) latencyNanos;
        for (int i = 0; i < nanos.length; i++) {
            long spent = ledger.nanos(CAUSES[i]);
            // Most causes are unused, and their sums can stay out of the cache.
            if (spent != 0) {
                nanos[i] += (double) spent;
            }
        }
        for (int i = 0; i < ledger.culpritCount(); i++) {
            culprits.add(clientOfProcess[ledger.culprit(i)], (double) ledger.culpritNanos(i));
        }
    }

    void addAll(CauseSums other, double share) {
        requests += other.requests * share;
        latency += other.latency * share;
        for (int i = 0; i < nanos.length; i++) {
            nanos[i] += other.nanos[i] * share;
        }
        culprits.addAll(other.culprits, share);
    }

    double requests() {
        return requests;
    }

    double meanLatency() {
        return requests == 0 ? 0 : latency / requests;
    }

    Map<String, Double> breakdown() {
        Map<String, Double> means = new LinkedHashMap<>();
        for (int i = 0; i < nanos.length; i++) {
            means.put(CAUSES[i].key(), requests == 0 ? 0 : nanos[i] / requests);
        }
        return Collections.unmodifiableMap(means);
    }

    List<Culprit> culprits(IntFunction<String> names) {
        return culprits.perRequest(requests, names);
    }
}
