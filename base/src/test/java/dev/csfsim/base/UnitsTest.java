package dev.csfsim.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0        | 0
        7ns      | 7
        1.5 us   | 1500
        2µs      | 2000
        2μs      | 2000
        0.1ms    | 100000
        1,5ms    | 1500000
        10 MS    | 10000000
        1e-3s    | 1000000
        2min     | 120000000000
        """)
    void readsTimes(String text, long nanos) {
        assertThat(Units.parseTime(text)).isEqualTo(nanos);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        10       | has no unit
        -1ms     | is negative
        fast     | is not a time
        3MiB     | is not a unit of time
        1e999s   | is too large
        0.1ns    | is too small
        1,500ms  | decimals or thousands
        """)
    void saysWhatIsWrongWithATime(String text, String problem) {
        assertThatThrownBy(() -> Units.parseTime(text))
                .isInstanceOf(BadValueException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void readsSizesFrequenciesAndRates() {
        assertThat(Units.parseSize("1.5 MiB")).isEqualTo(1_572_864);
        assertThat(Units.parseFrequency("0.6GHz")).isEqualTo(600_000_000);
        assertThat(Units.parseRate("59.94Hz")).isEqualTo(59.94);
        assertThat(Units.parseRate("120 / min")).isCloseTo(2, within(1e-12));
    }

    @Property(tries = 200, seed = "1")
    void whatIsWrittenReadsBack(@ForAll @LongRange(max = 1L << 60) long value) {
        assertThat(Units.parseTime(Units.formatTime(value))).isEqualTo(value);
        assertThat(Units.parseSize(Units.formatSize(value))).isEqualTo(value);
        assertThat(Units.parseFrequency(Units.formatFrequency(value))).isEqualTo(value);
    }
}
