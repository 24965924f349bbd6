package dev.csfsim.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.RunOptions;
import dev.csfsim.bench.generated.ScenarioGenerator.Generated;
import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs random scenarios under every policy with the invariants on. For a longer batch, set the system properties
 * {@code csfsim.scenarios} and {@code csfsim.firstSeed}.
 */
class GeneratedScenariosTest {
    private static final int COUNT = Integer.getInteger("csfsim.scenarios", 120);
    private static final long FIRST_SEED = Long.getLong("csfsim.firstSeed", 1);

    /** The slowest rotation, ten a second, makes 6,000 switches if it lasts through the drain. */
    private static final long ENDLESS_SWITCHES = 5_000;

    /** Only ticks that follow one another at once take so many address spaces away. */
    private static final long STORM_EVICTIONS = 100_000;

    @Test
    void everyPolicyKeepsTheInvariantsAndFinishesItsWork(@TempDir Path folder) throws IOException {
        for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
            runUnderEveryPolicy(ScenarioGenerator.generate(seed), folder);
        }
    }

    static void runUnderEveryPolicy(Generated generated, Path folder) throws IOException {
        Files.writeString(folder.resolve("jobs.csv"), generated.trace());
        Bench bench = Bench.load(Files.writeString(folder.resolve("scenario.yaml"), generated.yaml()));
        for (String policy : ScenarioGenerator.policies()) {
            try {
                var work = new WorkTally();
                RunResult result = bench.policy(policy)
                        .check(true)
                        .run(RunOptions.NONE.withObserver(work))
                        .result();
                verify(result, generated, work.failedToWake());
                work.verify(result);
            } catch (RuntimeException | AssertionError e) {
                String trace = generated.trace().isEmpty() ? "" : "\nwith this jobs.csv:\n" + generated.trace();
                throw new AssertionError(
                        "`csfsim run --check --policy " + policy + "` fails on:\n" + generated.yaml() + trace, e);
            }
        }
    }

    private static void verify(RunResult result, Generated generated, boolean failedToWake) {
        for (ClientResult client : result.clients()) {
            double causes = client.breakdownNs().values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
            assertThat(causes).isCloseTo(client.latencyNs().mean(), within(1.0));
        }
        if (isLivelock(result)) {
            return;
        }

        boolean hangsForEver = generated.mayHangForEver() && result.counters().get("slot_switches") >= ENDLESS_SWITCHES;
        // Arrivals stop and hangs time out, so work that is left after so long a drain has been forgotten. After a
        // failed wake-up the driver does forget it: no group gets a slot again, and only there does a timeout run.
        if (!hangsForEver && !failedToWake) {
            assertThat(result.unfinished()).isEmpty();
            assertThat(result.clients()).allMatch(client -> client.unfinished() == 0);
        }
        if (generated.healthy()) {
            assertThat(result.jobs().failed()).isZero();
            assertThat(result.counters().get("resets")).isZero();
        }
    }

    /** The two ways in which the driver's own rules keep the slots turning while no job advances. */
    private static boolean isLivelock(RunResult result) {
        Map<String, Long> counts = result.counters();
        // Short of address spaces, the driver of 2024 rotates on every tick, and a rotation can force the next tick.
        boolean tickStorm = result.policy().equals("panthor-2024") && counts.get("as_evictions") >= STORM_EVICTIONS;
        // A turn that is shorter than an interrupt and the heap's growth ends before the new chunk can be linked.
        long unanswered =
                counts.get("tiler_ooms") - counts.get("heap_chunks_grown") - counts.get("incremental_renders");
        return tickStorm || Math.min(unanswered, counts.get("slot_switches")) >= ENDLESS_SWITCHES;
    }
}
