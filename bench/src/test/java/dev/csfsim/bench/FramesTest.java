package dev.csfsim.bench;

import static dev.csfsim.bench.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames, time on the CPU, clocks and energy, against values worked out by hand. */
class FramesTest {
    private static final double MS = 1e6;

    private static double fps(ClientResult client) {
        return client.figures().get("frames.per_second");
    }

    /**
     * A refresh is 20 ms. With two buffers a frame takes the whole refreshes that its CPU and GPU time need together. With
     * three, the two overlap, and the slower sets the rate; but a frame starts only at a refresh that finds the CPU free.
     */
    @ParameterizedTest
    @CsvSource({
        "2, 0, 10, 50",
        "2, 0, 20, 50",
        "2, 0, 21, 25",
        "2, 0, 41, 16.667",
        "2, 12, 8, 50",
        "2, 12, 12, 25",
        "3, 0, 25, 40",
        "3, 12, 12, 50",
        "3, 20, 20, 50",
        "3, 25, 5, 25"
    })
    void frameRatesAreThoseWorkedOutByHand(int buffers, int cpuMs, int gpuMs, double expected) {
        ClientResult game = run("""
device: ideal
duration: 13s
warmup: 1s
clients:
  - {name: game, arrival: {vsync: 50Hz, buffers: %d}, work: [cpu: %dms, fragment: %dms]}
""".formatted(buffers, cpuMs, gpuMs)).client("game");

        assertThat(fps(game)).isCloseTo(expected, within(0.01));
        assertThat(game.figures().get("frames.shown") + game.figures().get("frames.repeated"))
                .isEqualTo(600);
        assertThat(game.breakdownNs()).containsEntry("cpu", cpuMs * MS).containsEntry("running", gpuMs * MS);
        assertThat(game.breakdownNs().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .isCloseTo(game.latencyNs().mean(), within(1.0));
        assertThat(game.deadlineNs()).isEqualTo((buffers - 1) * 20_000_000L);
    }

    @Test
    void oneLongFrameSetsTheSlowestPercent() {
        RunResult result = run("""
device: ideal
duration: 2s
clients:
  - {name: game, arrival: {vsync: 50Hz}, work: [fragment: 5ms]}
  - {name: hitch, priority: realtime, start: 1s, requests: 1, arrival: {in_flight: 1}, work: [compute: 70ms]}
expect: [game.fps > 47, game.frames.slowest_1_percent == 12.5/s, game.frames.repeated == 4, game.frames.to_screen < 21ms]
""");

        // The frame due at 1 s ends at 1.075 s, so the one before stays for four refreshes. The first refresh has no
        // frame either.
        assertThat(result.expect()).allMatch(ExpectResult::met);
    }

    @Test
    void doubleBufferingLocksAtHalfRateOnALowClockAndEachCureCostsEnergy() {
        List<RunResult> runs = Bench.example("double-buffer")
                .sweep()
                .vary("clients.compositor.arrival.buffers=2,3")
                .vary("device.governor=simple_ondemand,performance")
                .run()
                .runs();

        assertThat(runs)
                .extracting(run -> Math.round(fps(run.client("compositor"))))
                .containsExactly(30L, 60L, 60L, 60L);
        // 540 frames of 3 ms at 2982 uW/MHz/V^2, 1 GHz and 0.85 V; 270 of 10 ms at 300 MHz and 0.675 V.
        assertThat(runs.get(1).figures().get("gpu.energy_j"))
                .isCloseTo(540 * 0.003 * 2.982 * 0.85 * 0.85, withinPercentage(2));
        assertThat(runs.get(0).figures().get("gpu.energy_j"))
                .isCloseTo(270 * 0.010 * 2.982 * 0.3 * 0.675 * 0.675, withinPercentage(2));
        assertThat(runs.get(1).client("compositor").figures().get("energy_per_request_j"))
                .isCloseTo(0.003 * 2.982 * 0.85 * 0.85, withinPercentage(2));
    }

    @Test
    void energyIsUnknownWithoutVoltages() {
        assertThat(ResultJson.of(
                        Bench.example("hot-phone").set("duration=1s").run().result()))
                .contains("\"energy_j\": null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"low", "medium"})
    void oneLongTaskFreezesTheScreenAndThirtyShortOnesDoNot(String priority) {
        Bench bench = Bench.example("long-shader")
                .set("clients.model.priority=" + priority)
                .set("device.shared_speed=0.5");

        assertThat(bench.run().result().client("ui").latencyNs().p99() / MS).isBetween(135.0, 160.0);
        assertThat(bench.set("clients.model.work=[{compute: 4ms, task: 4ms, repeat: 30}]")
                                .run()
                                .result()
                                .client("ui")
                                .latencyNs()
                                .p99()
                        / MS)
                .isLessThan(30);
    }

    @Test
    void throttleSlowsWorkFromItsTimeOn() {
        String yaml = """
device: {preset: g710, governor: performance, latency_scale: 0}
duration: 4s
warmup: 2s
clients: [{name: emulator, arrival: {every: 30Hz}, work: [tiler: 1ms, fragment: 10ms]}]
""";

        assertThat(run(yaml, "throttle=[{at: 1s, max_clock: 471MHz}]")
                                .client("emulator")
                                .latencyNs()
                                .mean()
                        / MS)
                .isCloseTo(11 * 848 / 471.0, within(0.01));
        assertThat(run(yaml, "throttle=[{at: 1s, max_clock: 471MHz}, {at: 1.5s, max_clock: none}]")
                                .client("emulator")
                                .latencyNs()
                                .mean()
                        / MS)
                .isCloseTo(11, within(0.01));
        assertThat(run(yaml, "device.clocks=[151MHz,302MHz,471MHz]").warnings())
                .anyMatch(warning -> warning.startsWith("Work is not scaled"));
    }

    /** The load is 30% at 1 GHz. The governor aims at 45 - 5/2 = 43%, which takes 700 MHz; at 90 - 2 = 88% it takes 400. */
    @ParameterizedTest
    @CsvSource({
        "device.min_clock=900MHz, 900",
        "device.max_clock=500MHz, 500",
        "device.up_threshold=90, 400",
        "device.up_threshold=20, 1000"
    })
    void clockKnobsSettleWhereTheGovernorsRuleSays(String knob, double megahertz) {
        RunResult result = run("""
device: {preset: g610, latency_scale: 0, polling_interval: 100ms}
duration: 10s
warmup: 2s
clients: [{name: game, arrival: {every: 2ms}, work: [fragment: 600us]}]
""", knob);

        assertThat(result.client("game").latencyNs().mean() / MS).isCloseTo(600 / megahertz, within(0.01));
    }

    @Test
    void groupsOfOneProcessSpareTheCompositorAnAddressSpace() {
        Bench tabs = Bench.example("tabs").set("duration=3s");
        RunResult oneProcess = tabs.set("clients.tabs.count=1")
                .set("clients.tabs.groups=7")
                .run()
                .result();

        assertThat(oneProcess.counters()).containsEntry("as_evictions", 0L);
        assertThat(tabs.run().result().client("compositor").latencyNs().p99())
                .isGreaterThan(3 * oneProcess.client("compositor").latencyNs().p99());
    }

    @ParameterizedTest
    @CsvSource({"shared, worker, 3.1", "per_priority, worker, 1.11", "per_priority, irq_thread, 1.04"})
    void thePostedChangesReplaceOneLatencyEach(String workers, String signal, double expectedMs) {
        RunResult result = run("""
device: {preset: ideal, latency: {submit: 2ms, submit_realtime: 10us, irq: 100us, irq_thread: 30us}}
duration: 1s
clients: [{name: warp, priority: realtime, arrival: {every: 10ms}, work: [compute: 1ms]}]
""", "driver.submit_workers=" + workers, "driver.signal_from=" + signal);

        assertThat(result.client("warp").latencyNs().mean() / MS).isCloseTo(expectedMs, within(1e-9));
    }

    @Test
    void aFollowerOfTwoClientsWaitsForBoth() {
        RunResult result = run("""
device: ideal
duration: 1s
clients:
  - {name: fast, arrival: {every: 10ms}, work: [compute: 1ms]}
  - {name: slow, arrival: {every: 50ms}, work: [compute: 1ms]}
  - {name: both, arrival: {after: [fast, slow]}, work: [compute: 1ms]}
""");

        assertThat(result.client("both").requests()).isEqualTo(20);
    }

    @Test
    void aProcessDoesOneCpuStepAtATime() {
        ClientResult both = run("""
device: ideal
duration: 1s
clients: [{name: both, groups: 2, arrival: {every: 20ms}, work: [compute: 1ms, cpu: 5ms, compute: 1ms]}]
""", "device.contention=none").client("both");

        // One group's request takes 1 + 5 + 1 ms, and the other's waits 5 ms for the CPU.
        assertThat(both.latencyNs().mean() / MS).isEqualTo(9.5);
        assertThat(both.breakdownNs()).containsEntry("cpu", 5 * MS).containsEntry("queued", 2.5 * MS);
    }

    @Test
    void replayedFramesCanBeShownOnADisplay(@TempDir Path folder) throws IOException {
        String rows =
                IntStream.range(0, 100).mapToObj(i -> i * 40 + ",game,5\n").collect(Collectors.joining());
        Files.writeString(folder.resolve("frames.csv"), "submit_ms,client,duration_ms\n" + rows);
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "device: ideal\ntrace: {file: frames.csv, vsync: 50Hz}\n");

        assertThat(fps(Bench.load(scenario).run().result().client("game"))).isCloseTo(25, within(0.3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "arrival: {vsync: 60Hz, buffers: 1} | from 2 to 16",
                "arrival: {every: 60Hz, buffers: 3} | only with `vsync`",
                "arrival: {vsync: 60} | has no unit",
                "arrival: {after: []} | names no client",
                "arrival: {every: 1s}, groups: 500 | limit of 128"
            })
    void aWrongValueGetsItsPlaceAndAFix(String keys, String message) {
        assertThatThrownBy(() -> run("clients:\n  - {name: a, " + keys + ", work: [compute: 1ms]}\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("scenario:2:")
                .hasMessageContaining(message);
    }

    @Test
    void aPolicyThatRanksByWeightMeetsResponseTimeAnalysis() {
        RunResult result = Bench.example("five-ranks")
                .policy("../examples/ByWeight.java")
                .run()
                .result();

        assertThat(result.clients().subList(0, 4))
                .extracting(client -> client.latencyNs().max() / MS)
                .containsExactly(10.0, 22.0, 37.0, 53.0);
    }
}
