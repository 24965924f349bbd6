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
        // By priority, ui ends after 4 + 1 ms. By deadline it goes first, and ends after 1 ms.
        double ratio =
                Study.compare().change("edf", "ui", Metric.MEAN).orElseThrow().ratio();

        assertEquals(1.0 / 5, ratio, 1e-9);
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
