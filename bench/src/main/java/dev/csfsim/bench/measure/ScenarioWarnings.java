package dev.csfsim.bench.measure;

import dev.csfsim.base.Units;
import dev.csfsim.bench.stats.Warnings;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.firmware.DeviceSpec;
import dev.csfsim.firmware.Governor;
import dev.csfsim.firmware.Presets;
import dev.csfsim.traces.Trace;
import dev.csfsim.workloads.run.Simulation;
import dev.csfsim.workloads.scenario.Arrival;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.Scenario;
import dev.csfsim.workloads.scenario.Step;
import dev.csfsim.workloads.scenario.TraceSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a scenario says that will not do what its author probably means. */
final class ScenarioWarnings {
    private static final int NAMES_SHOWN = 4;

    private record Beat(double periodNanos, long startNanos) {}

    private ScenarioWarnings() {}

    static List<String> of(Scenario scenario) {
        List<String> warnings = new ArrayList<>(clocks(scenario.device()));
        if (scenario.device().hasZeroAutosuspend()) {
            warnings.add(
                    "device.autosuspend=0 means that the GPU never sleeps, where the kernel's 0 means at once. Write `never`, or a short time such as `1us`.");
        }
        lockstep(scenario).ifPresent(warnings::add);
        longTasks(scenario).ifPresent(warnings::add);
        scenario.traces().forEach(source -> unplayedRows(scenario, source).ifPresent(warnings::add));
        return warnings;
    }

    private static List<String> clocks(DeviceSpec device) {
        List<String> warnings = new ArrayList<>();
        if (device.governor().kind() == Governor.Kind.FIXED) {
            long wanted = device.governor().hertz();
            long inForce = Math.min(
                    Math.max(device.clockAtLeast(wanted), device.clockAtLeast(device.minClock())),
                    device.clockAtMost(device.maxClock()));
            rounded(warnings, "device.governor", wanted, inForce);
        }
        rounded(
                warnings,
                "device.min_clock",
                device.minClock(),
                Math.min(device.clockAtLeast(device.minClock()), device.clockAtMost(device.maxClock())));
        rounded(warnings, "device.max_clock", device.maxClock(), device.clockAtMost(device.maxClock()));
        device.throttle()
                .forEach(cap ->
                        rounded(warnings, "throttle.max_clock", cap.maxHertz(), device.clockAtMost(cap.maxHertz())));
        long presetTop = Presets.get(device.name()).topClock();
        if (device.isSetByUser("clocks") && device.topClock() != presetTop) {
            warnings.add("Work is not scaled: it is stated at the top of device.clocks, so a job takes as long at "
                    + Units.formatFrequency(device.topClock()) + " as it did at " + Units.formatFrequency(presetTop)
                    + ". To slow the GPU down, set device.max_clock.");
        }
        return warnings;
    }

    private static void rounded(List<String> warnings, String key, long wanted, long inForce) {
        if (wanted != DeviceSpec.NO_CLOCK_LIMIT && wanted != inForce) {
            warnings.add(key + "=" + Units.formatFrequency(wanted) + " is not a clock that this device can use; "
                    + Units.formatFrequency(inForce) + " is in force.");
        }
    }

    private static Optional<String> lockstep(Scenario scenario) {
        Map<Beat, List<ClientSpec>> byBeat = new LinkedHashMap<>();
        for (ClientSpec client : scenario.clients()) {
            if (client.arrival() instanceof Arrival.Every every
                    && client.hasUnchosenPhase()
                    && every.jitter().mean() == 0
                    && client.maxRequests() > 1) {
                byBeat.computeIfAbsent(new Beat(every.periodNanos(), client.startNanos()), beat -> new ArrayList<>())
                        .add(client);
            }
        }
        List<String> names = byBeat.values().stream()
                .filter(clients ->
                        clients.stream().mapToInt(ClientSpec::sources).sum() > 1)
                .flatMap(List::stream)
                .map(client -> Wording.name(client.name()))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Warnings.IN_STEP + Wording.list(names, NAMES_SHOWN)
                                + " all fall due at the same instants, which is often the worst phase. `phase: random` or `phase: spread` in `arrival` staggers them.");
    }

    /** How soon a long job gives way is a guess, and beside a much shorter deadline the guess decides the outcome. */
    private static Optional<String> longTasks(Scenario scenario) {
        DeviceSpec device = scenario.device();
        long end = Simulation.arrivalsEndNanos(scenario);
        List<ClientSpec> playing = scenario.clients().stream()
                .filter(client -> client.startNanos() < end)
                .toList();
        Optional<ClientSpec> tightest = playing.stream().min(Comparator.comparingLong(ClientSpec::deadlineNanos));
        if (tightest.isEmpty() || !device.figure("task_length").isEstimate()) {
            return Optional.empty();
        }
        double tooLong = 2.0 * (double) tightest.get().deadlineNanos();
        return playing.stream()
                .filter(client -> !client.name().equals(tightest.get().name()))
                .filter(client -> client.work().stream()
                        .anyMatch(step -> step instanceof Step.Job job
                                && job.taskNanos().isEmpty()
                                && job.work().mean() >= tooLong))
                .findFirst()
                .map(client -> "The figures of " + Wording.name(tightest.get().name())
                        + " rest on the estimate that a job of " + Wording.name(client.name())
                        + " can be pre-empted every " + Units.formatTime(device.taskLengthNanos())
                        + " (device.task_length). A shader may hold the GPU for far longer; try `task` on that step.");
    }

    private static Optional<String> unplayedRows(Scenario scenario, TraceSource source) {
        Trace trace = source.trace();
        if (scenario.durationNanos().isEmpty() || trace.program().isPresent()) {
            return Optional.empty();
        }
        long end = scenario.durationNanos().getAsLong();
        long shift = source.startNanos() - source.fromNanos();
        long first = Math.max(trace.firstSubmitNanos(), source.fromNanos()) + shift;
        long last = Math.min(trace.lastSubmitNanos(), source.toNanos()) + shift;
        if (last < end) {
            return Optional.empty();
        }
        String rows = "The rows of " + source.file().getFileName() + " run from " + Figures.time((double) first)
                + " to " + Figures.time((double) last);
        return Optional.of(
                first >= end
                        ? rows + ", after the run's `duration`, so none of them plays. `from: "
                                + Units.formatTime(trace.firstSubmitNanos())
                                + "` in the trace's entry starts with the first."
                        : rows + ", so those after the run's `duration` of " + Units.formatTime(end) + " do not play.");
    }
}
