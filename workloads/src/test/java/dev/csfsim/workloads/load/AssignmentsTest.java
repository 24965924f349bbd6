package dev.csfsim.workloads.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.base.Amount;
import dev.csfsim.base.Setting;
import dev.csfsim.base.Settings;
import dev.csfsim.firmware.DeviceSpec;
import dev.csfsim.firmware.Engine;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.PolicyType;
import dev.csfsim.scheduler.policy.Priority;
import dev.csfsim.workloads.scenario.Arrival;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.PolicyChoice;
import dev.csfsim.workloads.scenario.Step;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentsTest {
    private static ClientSpec game(String... assignments) {
        return Samples.load(Samples.SMALL, assignments).clients().get(0);
    }

    @Test
    void aFigureOfADeviceWrittenAsOneWordKeepsThePreset() {
        DeviceSpec device = Samples.load(Samples.SMALL + "device: g310", "device.csg_slots=2")
                .device();

        assertThat(List.of(device.name(), device.figure("csg_slots").text())).containsExactly("g310", "2");
    }

    @Test
    void aWholeSectionIsReplacedBeforeItsParts() {
        DeviceSpec device =
                Samples.load(Samples.FULL, "device.csg_slots=2", "device=ideal").device();

        assertThat(List.of(device.name(), device.figure("csg_slots").text())).containsExactly("ideal", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "device: {latency.irq: 1us}", "device: {latency: {irq: 1us}}"})
    void aDottedSettingIsReplacedHoweverTheFileSpellsIt(String device) {
        assertThat(Samples.load(Samples.SMALL + device, "device.latency.irq=9us")
                        .device()
                        .figure("latency.irq")
                        .text())
                .isEqualTo("9us");
    }

    @Test
    void theLaterOfTwoWins() {
        assertThat(game("clients.game.priority=low", "clients.game.priority=high")
                        .priority())
                .isEqualTo(Priority.HIGH);
    }

    @Test
    void aClientsNameMayHoldDots() {
        String yaml = Samples.SMALL + Samples.SMALL.replace("clients:\n", "").replace("game", "game.exe");

        assertThat(Samples.load(yaml, "clients.game.exe.weight=3").clients())
                .extracting(ClientSpec::weight)
                .containsExactly(1, 3);
        assertThat(Samples.load(yaml, "clients.*.weight=5").clients())
                .extracting(ClientSpec::weight)
                .containsExactly(5, 5);
    }

    @Test
    void anotherKindOfArrivalTakesThePlaceOfTheOld() {
        assertThat(game("clients.game.arrival.poisson=30/s").arrival()).isEqualTo(new Arrival.Poisson(30));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "work.2.fragment.exponential=3ms",
                "work[2].fragment={exponential: 3ms}",
                "work.fragment.exponential=3ms"
            })
    void aStepIsPickedByItsNumberOrItsEngine(String assignment) {
        ClientSpec compositor = Samples.load(Samples.FULL, "clients.compositor." + assignment)
                .clients()
                .get(0);

        assertThat(compositor.work().get(2))
                .isEqualTo(new Step.Job(Engine.FRAGMENT, new Amount.Exponential(3e6), null, List.of("café")));
    }

    @Test
    void resolvingLeavesTheFileAsItWas() {
        ScenarioFile file = ScenarioFile.of("test.yaml", Samples.SMALL);

        assertThat(file.resolve(new Assignment("seed", "9")).seed()).isEqualTo(9);
        assertThat(file.resolve().seed()).isEqualTo(1);
    }

    @Test
    void aPolicyInUseBringsItsSettingsAndReplacesTheFilesOwn() {
        PolicyType fair = Policies.find("fair").orElseThrow();
        PolicyType fifo = Policies.find("fifo").orElseThrow();
        Setting<?> slice = fair.settings().get(0);
        ScenarioFile file = ScenarioFile.of("test.yaml", Samples.SMALL).withPolicies(List.of(fifo, fair));

        PolicyChoice choice =
                file.resolve(new Assignment("policy." + slice.key(), "7ms")).policy();

        assertThat(choice.type().name()).isEqualTo("fifo");
        assertThat(slice.textIn(choice.settingsFor(fair))).isEqualTo("7ms");
        assertThat(choice.settingsFor(fifo)).isEqualTo(Settings.EMPTY);
        assertThat(file.resolve(new Assignment("policy", "edf")).policy().type().name())
                .isEqualTo("edf");
    }
}
