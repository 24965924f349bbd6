package study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.slf4j.spi.SLF4JServiceProvider;

class InstalledTest {
    @Test
    void aComparisonRuns() {
        Bench bench = Bench.parse("""
                device: ideal
                duration: 95ms
                clients:
                  - {name: long, priority: high, arrival: {every: 10ms}, work: [compute: 4ms]}
                  - {name: short, arrival: {every: 10ms}, deadline: 2ms, work: [compute: 1ms]}
                """);

        ComparisonResult result = bench.compare("panthor", "edf").run();

        // By priority the short job ends after 4 + 1 ms; by deadline it goes first.
        assertEquals(
                0.2, result.change("edf", "short", Metric.MEAN).orElseThrow().ratio(), 1e-9);
    }

    @Test
    void noLoggingBindingComesWithIt() {
        assertTrue(ServiceLoader.load(SLF4JServiceProvider.class).findFirst().isEmpty());
    }
}
