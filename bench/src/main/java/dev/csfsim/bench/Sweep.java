package dev.csfsim.bench;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.WholeFile;
import dev.csfsim.bench.finding.SweepFinding;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.parallel.Workers;
import dev.csfsim.bench.result.Axis;
import dev.csfsim.bench.result.Run;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.result.SweepResult;
import dev.csfsim.bench.stats.Summaries;
import dev.csfsim.bench.stats.Warnings;
import dev.csfsim.bench.store.RunFolder;
import dev.csfsim.bench.store.SweepStore;
import dev.csfsim.bench.sweep.Axes;
import dev.csfsim.bench.sweep.Grid;
import dev.csfsim.bench.sweep.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Every combination of some settings, each on one or more seeds. Immutable. */
public final class Sweep {
    private final Bench bench;
    private final Grid grid;
    private final @Nullable Path out;
    private final Shard shard;
    private final List<Path> merged;
    private @Nullable SweepPlan plan;

    Sweep(Bench bench, Grid grid, @Nullable Path out, Shard shard, List<Path> merged) {
        this.bench = bench;
        this.grid = grid;
        this.out = out;
        this.shard = shard;
        this.merged = List.copyOf(merged);
    }

    /** Varies a key over a list or a range: {@code KEY=a,b}, {@code KEY=1..8}, {@code KEY=2ms..10ms:2ms}. */
    public Sweep vary(String keyAndValues) {
        return vary(Axes.parse(keyAndValues));
    }

    /** Varies a key. The values of {@code policy} may name files, as for {@link Bench#policy(String)}. */
    public Sweep vary(Axis axis) {
        List<Axis> axes = Stream.concat(grid.axes().stream(), Stream.of(axis)).toList();
        return new Sweep(bench, new Grid(axes, grid.seeds()), out, shard, merged);
    }

    /** Runs each combination on the scenario's seed and the {@code count - 1} after it. */
    public Sweep seeds(int count) {
        return new Sweep(bench, new Grid(grid.axes(), count), out, shard, merged);
    }

    /** Saves each run to a folder as it ends, and does not repeat those that are there already. */
    public Sweep out(Path folder) {
        return new Sweep(bench, grid, folder, shard, merged);
    }

    /** Does only one of {@code count} parts; {@code index} counts from 1. */
    public Sweep shard(int index, int count) {
        return new Sweep(bench, grid, out, new Shard(index, count), merged);
    }

    /** Takes runs from the folders that shards wrote, and simulates only what none of them has. */
    public Sweep merge(List<Path> folders) {
        return new Sweep(bench, grid, out, shard, folders);
    }

    /** As {@link Bench#notes()}, for the first combination. */
    public List<String> notes() {
        return bench.notes(plan().trial(0).scenario());
    }

    /**
     * Gives each run's result, with the last key changing fastest and the seed faster still. If any
     * run fails, the flux ends with the first failure, after all the other results. That failure holds the later ones as suppressed.
     */
    public Flux<RunResult> results() {
        return Workers.deferred(() -> {
            List<RuntimeException> failures = new ArrayList<>();
            return attempts(plan(), null)
                    .doOnNext(attempt -> Optional.ofNullable(attempt.failure()).ifPresent(failures::add))
                    .mapNotNull(Attempt::result)
                    .concatWith(Mono.defer(() -> failures.isEmpty() ? Mono.empty() : Mono.error(firstOf(failures))));
        });
    }

    private static RuntimeException firstOf(List<RuntimeException> failures) {
        failures.stream().skip(1).forEach(failures.get(0)::addSuppressed);
        return failures.get(0);
    }

    /** As {@link Bench#files()}, for every combination. */
    public List<Path> files() {
        return plan().files();
    }

    /** Runs everything. A run that fails is listed in the result and does not stop the others. */
    public SweepResult run() {
        return collect(null);
    }

    /**
     * As {@link #run()}, with the same result and the same files, but simulates on other machines. A run that fails
     * there is repeated here, so that its message names this machine's files.
     */
    public SweepResult run(Cluster cluster) {
        return collect(cluster);
    }

    /** Made once, as it compiles the policies and checks every combination. */
    private synchronized SweepPlan plan() {
        if (plan == null) {
            plan = new SweepPlan(bench, grid);
        }
        return plan;
    }

    private SweepResult collect(@Nullable Cluster cluster) {
        SweepPlan plan = plan();
        List<RunResult> runs = new ArrayList<>();
        List<SweepResult.Failure> failures = new ArrayList<>();
        Workers.forEach(attempts(plan, cluster), attempt -> {
            RuntimeException failure = attempt.failure();
            int number = attempt.number();
            if (failure == null) {
                runs.add(Objects.requireNonNull(attempt.result()));
            } else {
                failures.add(new SweepResult.Failure(
                        plan.settings(number),
                        plan.trial(number).scenario().seed(),
                        String.valueOf(failure.getMessage()).strip(),
                        failure instanceof SimulationDefect));
            }
        });
        List<SweepResult.Point> points = Summaries.bySettings(runs);
        List<String> warnings = Stream.concat(plan.warnings().stream(), Warnings.ofSweep(runs, grid.seeds()).stream())
                .toList();
        SweepResult result = new SweepResult(
                grid.axes(),
                List.copyOf(runs),
                points,
                List.copyOf(failures),
                SweepFinding.of(points, runs.size() == grid.runs()),
                warnings);
        if (out != null && shard.equals(Shard.WHOLE)) {
            WholeFile.write(out.resolve(RunFolder.RESULT), ResultJson.of(result));
        }
        return result;
    }

    private Flux<Attempt> attempts(SweepPlan plan, @Nullable Cluster cluster) {
        SweepStore store =
                out == null && merged.isEmpty() ? SweepStore.NONE : SweepStore.open(plan.manifest(), out, merged);
        int[] numbers = shard.runs(grid.runs());
        RunCounter counter = new RunCounter(bench.progress, numbers.length);
        Map<Integer, RunResult> gathered =
                cluster == null ? Map.of() : new Dispatch(plan, store, counter).gather(cluster, numbers);
        return Workers.inOrder(
                numbers.length,
                bench.threads,
                i -> gathered.containsKey(numbers[i])
                        ? new Attempt(numbers[i], gathered.get(numbers[i]), null)
                        : counter.count(attempt(plan, store, numbers[i])));
    }

    private static Attempt attempt(SweepPlan plan, SweepStore store, int number) {
        Optional<RunResult> saved = store.find(number);
        if (saved.isPresent()) {
            return new Attempt(number, saved.get(), null);
        }
        Run run;
        try {
            run = plan.run(number);
        } catch (BadInputException | SimulationDefect e) {
            return new Attempt(number, null, e);
        }
        store.save(number, run);
        return new Attempt(number, run.result(), null);
    }

    private record Attempt(
            int number,
            @Nullable RunResult result,
            @Nullable RuntimeException failure) {}
}
