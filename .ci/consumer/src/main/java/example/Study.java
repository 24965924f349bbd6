package example;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.ComparisonResult;

final class Study {
    private Study() {}

    static ComparisonResult compare() {
        return Bench.parse("""
                        device: {preset: ideal, csg_slots: 1}
                        duration: 1s
                        clients:
                        - {name: hog, priority: low, arrival: {every: 10ms}, work: [compute: 4ms]}
                        - {name: ui, priority: realtime, start: 1ms, arrival: {every: 10ms}, work: [compute: 1ms]}
                        """).compare("fifo", "panthor").seeds(2).run();
    }
}
