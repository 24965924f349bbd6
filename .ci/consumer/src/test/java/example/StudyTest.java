package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.Version;
import org.junit.jupiter.api.Test;

class StudyTest {
    @Test
    void aComparisonRuns() {
        // Under fifo, ui waits 3 ms for hog and then runs for 1 ms. Under panthor it takes the slot at once.
        double ratio = Study.compare()
                .change("panthor", "ui", Metric.P99)
                .orElseThrow()
                .ratio();

        assertEquals(1.0 / 4, ratio, 0.001);
    }

    @Test
    void theExamplesComeWithTheJars() {
        String json = ResultJson.of(Bench.example("desktop").run().result());

        assertTrue(json.contains("\"compositor\""));
    }

    @Test
    void resultsCarryTheVersionThatWasInstalled() {
        assertEquals(System.getProperty("csfsim.version"), Version.current());
    }

    @Test
    void noLoggingBackendIsForcedOnUs() {
        assertNull(ClassLoader.getSystemResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider"));
        assertNull(ClassLoader.getSystemResource("org/slf4j/impl/StaticLoggerBinder.class"));
    }
}
