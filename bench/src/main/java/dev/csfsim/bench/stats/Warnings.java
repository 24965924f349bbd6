package dev.csfsim.bench.stats;

import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.GpuUse;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.words.Figures;
import dev.csfsim.bench.words.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a reader should know before trusting a set of runs. */
public final class Warnings {
    /** How a run's warning on starvation begins. */
    public static final String STARVED = "Starved";

    /** How a run's warning on clients with the same phase begins. */
    public static final String IN_STEP = "The requests of ";

    private static final String OVERLOADED = "The GPU was overloaded";
    private static final String HELD_BACK = "Work was held back";

    private static final int NAMES_SHOWN = 4;
    private static final int RUNS_WARNINGS_SHOWN = 8;

    private Warnings() {}

    /** Returns the warning on a run in which the requests of these clients piled up. */
    public static String ofOverload(List<String> behind, GpuUse gpu) {
        String requests = "requests of " + Wording.list(behind, NAMES_SHOWN);
        String cause = gpu.heldBack()
                ? HELD_BACK + ": " + requests + " piled up while the GPU idled for "
                        + Figures.percent(gpu.idleInBacklog()) + " of the time"
                : OVERLOADED + ": " + requests + " arrived faster than they were served";
        return cause + ", so their latencies grow with the length of the run.";
    }

    /** Returns the warning on a run in which these clients fell behind only because of a fault. */
    public static String ofFaultBacklog(List<String> behind) {
        return "Requests of " + Wording.list(behind, NAMES_SHOWN)
                + " piled up while a fault stopped their work. The load itself fits the GPU.";
    }

    /** Returns the warnings on a comparison's runs, {@code seeds} for each policy, which judges by this metric. */
    public static List<String> ofComparison(List<RunResult> runs, int seeds, Metric metric) {
        List<String> warnings = new ArrayList<>(common(runs, seeds, metric, RunResult::policy));
        // A comparison tries other phases itself.
        warnings.removeIf(warning -> warning.startsWith(IN_STEP));
        warnings.addAll(mechanisms(runs));
        if (runs.get(0).random() && seeds == 1) {
            warnings.add("One seed gives no interval and no verdict; use --seeds 5 or more.");
        } else if (!runs.get(0).random() && seeds == 1) {
            warnings.add(
                    "Nothing here is random, so one seed says all and the changes are exact for this workload as written.");
        }
        return List.copyOf(warnings);
    }

    /** Returns the warnings on a sweep's runs, {@code seeds} for each point. */
    public static List<String> ofSweep(List<RunResult> runs, int seeds) {
        return common(runs, seeds, Metric.P99, run -> "(" + Wording.settings(run.settings()) + ")");
    }

    /** Says of each policy whose driver is not set up as the first one's how it differs. */
    private static List<String> mechanisms(List<RunResult> runs) {
        RunResult baseline = runs.get(0);
        Set<String> sentences = new LinkedHashSet<>();
        for (RunResult run : runs) {
            List<String> differences = run.setup().entrySet().stream()
                    .filter(entry -> entry.getKey().startsWith("driver.")
                            && !entry.getValue().equals(baseline.setup().get(entry.getKey())))
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .toList();
            if (!differences.isEmpty()) {
                sentences.add(run.policy() + " differs from " + baseline.policy()
                        + " in more than its order of groups: it runs with "
                        + Wording.list(differences, differences.size()) + ".");
            }
        }
        return List.copyOf(sentences);
    }

    private static List<String> common(
            List<RunResult> runs, int seeds, Metric metric, Function<RunResult, String> label) {
        List<String> warnings = new ArrayList<>();
        name(
                warnings,
                runs.stream().filter(RunResult::heldBack).map(label),
                HELD_BACK
                        + " under %s, and piled up while the GPU idled: latencies there grow with the length of the run.");
        name(
                warnings,
                runs.stream().filter(run -> run.overloaded() && !run.heldBack()).map(label),
                OVERLOADED + " under %s: latencies there grow with the length of the run.");
        name(
                warnings,
                runs.stream()
                        .filter(run -> any(run, client -> client.unfinished() > 0))
                        .map(label),
                "Requests were left unfinished under %s: those latencies are lower bounds.");
        name(
                warnings,
                runs.stream().filter(run -> any(run, Harm::starves)).map(label),
                "A process starved under %s: latencies show little of that, so read its stall.");
        name(
                warnings,
                runs.stream()
                        .filter(run -> any(run, client -> client.failed() > 0))
                        .map(label),
                "Requests failed under %s: a request that fails early lowers the latency.");
        name(
                warnings,
                runs.stream()
                        .flatMap(run -> run.clients().stream())
                        .filter(client -> metric.restsOnFewSamples(client.samples()))
                        .map(ClientResult::name),
                "The " + metric.label() + " of %s rests on fewer than 10 samples a run; a longer duration gives more.");
        Set<String> seen = new HashSet<>();
        runs.stream()
                .flatMap(run -> run.warnings().stream())
                .filter(warning -> !warning.startsWith(OVERLOADED)
                        && !warning.startsWith(HELD_BACK)
                        && !warning.startsWith(STARVED))
                // Sentences that differ only in a measured figure say the same thing.
                .filter(warning -> seen.add(
                        warning.contains("=") ? warning : warning.replaceAll("[0-9][0-9.,]* ?(ns|us|ms|s)\\b", "")))
                .limit(RUNS_WARNINGS_SHOWN)
                .forEach(warnings::add);
        if (seeds > 1 && !runs.isEmpty() && runs.stream().noneMatch(RunResult::random)) {
            warnings.add("Nothing here is random, so every seed gives the same result.");
        }
        return List.copyOf(warnings);
    }

    private static boolean any(RunResult run, Predicate<ClientResult> test) {
        return run.clients().stream().anyMatch(test);
    }

    private static void name(List<String> warnings, Stream<String> names, String sentence) {
        List<String> distinct = names.distinct().toList();
        if (!distinct.isEmpty()) {
            warnings.add(sentence.replace("%s", Wording.list(distinct, NAMES_SHOWN)));
        }
    }
}
