package dev.csfsim.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.BadValueException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetsTest {
    @ParameterizedTest
    @CsvSource({"g310, 1, 0xac74", "g610, 4, 0xa867", "g710, 7, 0xa862", "g720, 10, 0xc870", "g925, 12, 0xd830"})
    void aRealPresetHasItsCoresAndOwnsUpToItsEstimates(String name, int cores, int product) {
        DeviceSpec spec = Presets.get(name);

        assertThat(spec.cores()).isEqualTo(cores);
        assertThat(spec.gpuId() >> 16).isEqualTo(product);
        assertThat(spec.estimates()).extracting(Figure::key).contains("latency.suspend", "task_length", "contention");
        assertThat(spec.figures()).extracting(Figure::note).doesNotContain("by definition");
    }

    @Test
    void theIdealDeviceHasNoLatencyAndNoEstimate() {
        DeviceSpec ideal = Presets.get("ideal");

        assertThat(Latency.values()).allMatch(latency -> ideal.latency(latency).mean() == 0);
        assertThat(ideal.estimates()).isEmpty();
        assertThat(ideal.isRandom()).isFalse();
    }

    @Test
    void everyFigureCanBeWrittenBackAsItIsShown() {
        for (String name : Presets.names()) {
            DeviceSpec spec = Presets.get(name);
            for (Figure figure : spec.figures()) {
                DeviceSpec again = spec.with(figure.key(), figure.text());
                assertThat(again.figure(figure.key()).text()).isEqualTo(figure.text());
                assertThat(again.clocks()).isEqualTo(spec.clocks());
            }
        }
    }

    @Test
    void aFigureThatTheUserSetsIsNoLongerOurEstimate() {
        DeviceSpec spec = Presets.get("g610").with("latency.suspend", "80us").with("clocks", "[1GHz, 200MHz]");

        assertThat(spec.figure("latency.suspend").isEstimate()).isFalse();
        assertThat(spec.clocks()).containsExactly(200_000_000L, 1_000_000_000L);
    }

    @ParameterizedTest
    @CsvSource({
        "csg_slot, 4",
        "csg_slots, 17",
        "as_slots, 1",
        "shader_present, 0",
        "shader_present, 0xzz",
        "gpu_id, 0x100000000",
        "clocks, []",
        "clocks, 5Hz",
        "governor, ondemand",
        "latency.irq, 5",
        "shared_speed, 0"
    })
    void aBadKeyOrValueIsRefused(String key, String text) {
        assertThatThrownBy(() -> Presets.get("g610").with(key, text)).isInstanceOf(BadValueException.class);
    }
}
