package example;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.ComparisonResult;

final class Study {
    private Study() {}

    static ComparisonResult compare() {
        return Bench.parse("""
                        device: ideal
                        duration: 1s
                        clients:
                        - {name: hog, priority: high, arrival: {every: 10ms}, work: [compute: 4ms]}
                        - {name: ui, deadline: 2ms, arrival: {every: 10ms}, work: [compute: 1ms]}
                        """).compare("panthor", "edf").seeds(2).run();
    }
}
