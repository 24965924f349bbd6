package dev.csfsim.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.Run;
import dev.csfsim.workloads.load.Example;
import dev.csfsim.workloads.load.Examples;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplePagesTest {
    static Stream<String> names() {
        return Examples.all().stream().map(Example::name);
    }

    @ParameterizedTest
    @MethodSource("names")
    void anExampleMeetsItsExpectationsAndItsPageSaysSo(String name) {
        Run run = Bench.example(name).run();

        assertThat(run.result().expect()).isNotEmpty().allMatch(ExpectResult::met);
        assertThat(HtmlReport.of(run, "")).contains(">pass<").doesNotContain(">FAIL<");
    }
}
