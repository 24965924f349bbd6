package dev.csfsim.bench;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.plugin.LoadedPolicy;
import dev.csfsim.bench.plugin.PolicyLoader;
import dev.csfsim.bench.result.RunFiles;
import dev.csfsim.bench.store.Parcel;
import dev.csfsim.bench.store.Recipe;
import dev.csfsim.bench.store.SweepFolder;
import dev.csfsim.bench.sweep.Grid;
import dev.csfsim.workloads.load.ScenarioFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A sweep as one machine of a {@link Cluster} sees it. It reads no file but the parcel. Thread-safe. */
public final class SweepParcel {
    private final SweepPlan plan;
    private final boolean histograms;

    private SweepParcel(SweepPlan plan, boolean histograms) {
        this.plan = plan;
        this.histograms = histograms;
    }

    /** Unpacks a parcel into a folder, which must stay while it is in use, and loads its policies and traces. */
    public static SweepParcel open(Path file, Path folder) throws IOException {
        Parcel parcel = Parcel.read(file, folder);
        Recipe recipe = parcel.recipe();
        Inputs inputs = new Inputs(
                ScenarioFile.of(recipe.scenario(), parcel::copyOf),
                null,
                recipe.assignments(),
                recipe.seed().stream().mapToLong(Long::longValue).findFirst(),
                recipe.policy().isEmpty() ? null : load(recipe.policy().get(0), parcel));
        Map<String, LoadedPolicy> varied = new HashMap<>();
        recipe.variedPolicies().forEach(policy -> varied.put(policy.given(), load(policy, parcel)));
        SweepPlan plan = new SweepPlan(
                inputs,
                recipe.check(),
                new Grid(recipe.axes(), recipe.seeds()),
                given -> Objects.requireNonNull(varied.get(given)));
        return new SweepParcel(plan, recipe.histograms());
    }

    /** Simulates one run. A run that fails gives nothing, and the sweep repeats it to say why. */
    public Optional<RunFiles> simulate(int number) {
        try {
            return Optional.of(SweepFolder.filesOf(plan.run(number), histograms));
        } catch (BadInputException | SimulationDefect failure) {
            return Optional.empty();
        }
    }

    private static LoadedPolicy load(Recipe.PolicyName policy, Parcel parcel) {
        return PolicyLoader.one(
                policy.file().isEmpty() ? policy.name() : parcel.copyOf(policy.file()) + ":" + policy.name());
    }
}
