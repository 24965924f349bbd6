package dev.csfsim.bench;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Text;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.plugin.LoadedPolicy;
import dev.csfsim.bench.result.RunFiles;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.bench.store.Parcel;
import dev.csfsim.bench.store.Recipe;
import dev.csfsim.bench.store.Recipe.PolicyName;
import dev.csfsim.bench.store.SweepStore;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.workloads.load.PortableScenario;
import dev.csfsim.workloads.load.ScenarioFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** Sends a cluster the runs that a sweep's store lacks, and keeps each one as it comes back. */
record Dispatch(SweepPlan plan, SweepStore store, RunCounter counter) {
    /** Returns the results by their numbers, those that were in the store among them. Runs that failed are absent. */
    Map<Integer, RunResult> gather(Cluster cluster, int[] numbers) {
        Recipe recipe = recipe();
        Map<Integer, RunResult> results = new ConcurrentHashMap<>();
        for (int number : numbers) {
            store.find(number).ifPresent(saved -> results.put(number, counter.count(saved)));
        }
        List<Integer> missing = Arrays.stream(numbers)
                .filter(number -> !results.containsKey(number))
                .boxed()
                .toList();
        if (!missing.isEmpty()) {
            send(recipe, cluster, missing, (files, number) -> {
                store.save(number, files);
                results.put(number, counter.count(ResultJson.parseRun(files.json())));
            });
        }
        return results;
    }

    private static void send(Recipe recipe, Cluster cluster, List<Integer> numbers, ObjIntConsumer<RunFiles> finished) {
        try {
            Path zip = Files.createTempFile("csfsim-sweep", ".zip");
            zip.toFile().deleteOnExit();
            try {
                Parcel.write(recipe, zip);
                cluster.simulate(zip, numbers, finished);
            } finally {
                Files.deleteIfExists(zip);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Recipe recipe() {
        Inputs inputs = plan.inputs;
        PortableScenario scenario = Optional.ofNullable(inputs.file())
                .flatMap(ScenarioFile::portable)
                .orElseThrow(() -> BadInputException.of(
                        "cannot send a cluster a scenario that was built in Java", "start from a file or YAML text"));
        List<PolicyName> policy = Stream.ofNullable(inputs.policy())
                .map(loaded -> nameOf(loaded.type().name(), loaded))
                .toList();
        List<PolicyName> varied = plan.policies.entrySet().stream()
                .map(entry -> nameOf(entry.getKey(), entry.getValue()))
                .toList();
        List<String> files = Stream.concat(
                        scenario.traces().stream().map(PortableScenario.Link::path),
                        Stream.concat(policy.stream(), varied.stream()).map(PolicyName::file))
                .filter(file -> !file.isEmpty())
                .distinct()
                .toList();
        return new Recipe(
                scenario,
                inputs.assignments(),
                inputs.seed().stream().boxed().toList(),
                policy,
                varied,
                plan.grid.axes(),
                plan.grid.seeds(),
                plan.check,
                store.keepsRuns(),
                files);
    }

    private static PolicyName nameOf(String given, LoadedPolicy policy) {
        Path file = policy.file();
        if (file == null && !Policies.all().contains(policy.type())) {
            throw BadInputException.of(
                    "cannot send a cluster the policy " + Text.quote(given), "name it by its .java or .jar file");
        }
        return new PolicyName(given, policy.type().name(), file == null ? "" : file.toString());
    }
}
