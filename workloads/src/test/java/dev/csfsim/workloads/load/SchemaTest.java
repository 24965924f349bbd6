package dev.csfsim.workloads.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(ScenarioSchema.json(), InputFormat.JSON);

    @Test
    void thePublishedSchemaDescribesWhatTheLoaderAccepts() throws IOException {
        Path fresh = Files.createDirectories(Path.of("target")).resolve("scenario.schema.json");
        Files.writeString(fresh, ScenarioSchema.json());

        assertThat(Files.mismatch(fresh, Path.of("../docs/scenario.schema.json")))
                .as("the schema is stale: copy workloads/%s to docs/", fresh)
                .isEqualTo(-1);
    }

    @Test
    void everyExampleIsValid() {
        for (Example example : Examples.all()) {
            String yaml = Examples.open(example.name()).orElseThrow().text();
            assertThat(SCHEMA.validate(yaml, InputFormat.YAML))
                    .as(example.name())
                    .isEmpty();
        }
    }

    @Test
    void aScenarioWithEveryKeyIsValid() {
        assertThat(SCHEMA.validate(Samples.FULL, InputFormat.YAML)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "duration: 4s | duration: 4",
                "duration: 4s | durration: 4s",
                "priority: high | priority: urgent",
                "count: 4 | count: 0",
                "every: 60Hz | every: 60Hz, poisson: 5/s",
                "csg_slots: 4 | csg_slots: many",
                "preset: g710 | preset: g999",
                "{exponential: 20ms} | {normal: 20ms}",
                "kind: hang, | ''",
                "irq: 3us | iqr: 3us",
                "heap: 1MiB | heap: 1ms"
            })
    void theSchemaAndTheLoaderRefuseTheSameMistakes(String right, String wrong) {
        String yaml = Samples.FULL.replace(right, wrong);

        assertThat(SCHEMA.validate(yaml, InputFormat.YAML)).isNotEmpty();
        assertThat(Samples.errors(yaml)).hasSize(1);
    }
}
