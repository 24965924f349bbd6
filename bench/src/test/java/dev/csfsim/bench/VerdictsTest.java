package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.ExpectResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.scheduler.builtin.Policies;
import dev.csfsim.scheduler.policy.Context;
import dev.csfsim.scheduler.policy.GroupView;
import dev.csfsim.scheduler.policy.Plan;
import dev.csfsim.scheduler.policy.Policy;
import dev.csfsim.scheduler.policy.PolicyType;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparisons whose verdicts could hide a victim, or rest on luck. */
class VerdictsTest {
    private static final String DESKTOP = """
duration: 5s
warmup: 500ms
clients:
  - {name: compositor, priority: high, arrival: {every: 60Hz}, deadline: 8ms, work: [tiler: 100us, fragment: {lognormal: {mean: 1ms, sigma: 0.2}}]}
  - {name: game, arrival: {every: 60Hz}, deadline: 16ms, work: [tiler: 800us, fragment: {lognormal: {mean: 3.5ms, sigma: 0.25}}]}
  - {name: inference, arrival: {in_flight: 2}, work: [compute: {lognormal: {mean: 10ms, sigma: 0.4}}]}
""";

    private static Change change(ComparisonResult result, String policy, String client, Metric metric) {
        return result.change(policy, client, metric).orElseThrow();
    }

    @Test
    void aVerdictThatRestsOnWhoSubmitsFirstIsNotFirmAndItsCommandShowsTheOpposite() {
        ComparisonResult result =
                Bench.parse(DESKTOP).compare("panthor", "panthor-2024").run();
        Change game = change(result, "panthor-2024", "game", Metric.P99);

        assertThat(result.seeds()).isEqualTo(20);
        assertThat(game.dependsOn()).isNotEmpty();
        assertThat(game.split())
                .isNotNull()
                .satisfies(split -> assertThat(split.starves()).isTrue());
        assertThat(result.finding()).containsPattern("game starves .*on \\d+ of 20 seeds");
        assertThat(repeat(DESKTOP, game).badness() < 1).isEqualTo(game.verdict() != Verdict.BETTER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", phase: 0"})
    void aVerdictThatRestsOnWhoCreatesItsGroupFirstIsNotFirm(String phase) {
        // Under panthor-2024 the game starves if its group is created after those of the hogs, whatever its phase.
        String yaml = """
        duration: 3s
        warmup: 500ms
        clients:
          - {name: ui, priority: high, arrival: {every: 60Hz}, work: [tiler: 100us, fragment: 1200us]}
          - {name: game, arrival: {every: 90Hz%s}, work: [tiler: 800us, fragment: {lognormal: {mean: 3.5ms, sigma: 0.25}}]}
          - {name: hogs, count: 2, arrival: {in_flight: 1}, work: [compute: {lognormal: {mean: 8.5ms, sigma: 0.4}}]}
        """.formatted(phase);
        Change game = change(
                Bench.parse(yaml).compare("panthor", "panthor-2024").seeds(4).run(),
                "panthor-2024",
                "game",
                Metric.P99);

        assertThat(game.verdict()).isEqualTo(Verdict.BETTER);
        assertThat(game.dependsOn()).contains("phase");
        assertThat(repeat(yaml, game).ratio()).isGreaterThan(10);
    }

    /** Runs what a change says would overturn it. */
    private static Change repeat(String yaml, Change change) {
        List<String> words = List.of(change.opposite().split(" --"));
        Bench bench = Bench.parse(yaml);
        for (String word : words) {
            if (word.startsWith("seed ")) {
                bench = bench.seed(Long.parseLong(word.substring(5)));
            }
            if (word.startsWith("set ")) {
                bench = bench.set(word.substring(4).replace("'", ""));
            }
        }
        return change(
                bench.compare("panthor", change.policy()).quick().seeds(1).run(),
                change.policy(),
                change.client(),
                change.metric());
    }

    @Test
    void aVerdictThatRestsOnAPhaseNamesIt() {
        // In step with the compositor, the game's frame starts just behind it. At other phases it is in the way.
        String yaml = DESKTOP.replace("duration: 5s", "device: {preset: g610, latency_scale: 0}\nduration: 3s");
        ComparisonResult result =
                Bench.parse(yaml).compare("panthor", "fair", "edf").seeds(5).run();

        assertThat(result.changes())
                .filteredOn(change -> change.dependsOn().equals(List.of("phase")))
                .isNotEmpty()
                .allSatisfy(change -> {
                    assertThat(change.opposite()).contains("--set clients.");
                    double again = repeat(yaml, change).badness();
                    switch (change.verdict()) {
                        case BETTER -> assertThat(again).isGreaterThan(1);
                        case WORSE -> assertThat(again).isLessThan(1);
                        case NO_CLEAR_DIFFERENCE ->
                            assertThat(Math.max(again, 1 / again)).isGreaterThanOrEqualTo(1.5);
                    }
                });
        assertThat(Bench.parse(yaml)
                        .compare("panthor", "fifo")
                        .seeds(1)
                        .quick()
                        .run()
                        .changes())
                .allMatch(change -> change.dependsOn() == null);
    }

    @Test
    void aPriceThatOnlyOtherPhasesShowIsNamed() {
        // Three milliseconds apart, the game is never in the compositor's way. In step with it, fair makes them share.
        ComparisonResult result = Bench.parse(DESKTOP)
                .set("clients.game.start=3ms")
                .compare("panthor", "fair")
                .seeds(5)
                .run();

        assertThat(result.finding()).contains("fair cuts the p99 of game", "with other phases compositor pays");
    }

    @Test
    void aVerdictThatRestsOnAnEstimateNamesIt() {
        // With one slot, taking it from the hog pays only if a switch is cheap.
        ComparisonResult result = Bench.parse("""
device: {preset: g610, governor: performance, csg_slots: 1, latency.submit: 0, latency.irq: 0}
duration: 1s
clients:
  - {name: ui, start: 1ms, arrival: {every: 5ms, phase: 0}, work: [compute: 50us]}
  - {name: hog, arrival: {every: 5ms, phase: 0}, work: [compute: 1600us]}
""").compare("fifo", "fair").run();

        assertThat(result.changes())
                .filteredOn(Change::isFragile)
                .flatExtracting(Change::dependsOn)
                .anyMatch(cause -> cause.startsWith("device."));
    }

    @Test
    void aStarvedClientThatOthersServeIsTheFinding() {
        ComparisonResult result = Bench.parse("""
device: ideal
duration: 4s
warmup: 500ms
clients:
  - {name: urgent, priority: high, arrival: {in_flight: 2}, work: [compute: 2.8ms]}
  - {name: spare, priority: low, arrival: {in_flight: 1}, work: [compute: 4.2ms]}
""")
                .compare("panthor", "fair")
                .metric(Metric.THROUGHPUT)
                .run();

        assertThat(change(result, "fair", "spare", Metric.THROUGHPUT).verdict()).isEqualTo(Verdict.BETTER);
        assertThat(result.finding())
                .contains("raises the throughput of spare from 0 to", "spare starves under panthor; fair serves it")
                .doesNotContain("p99 of");
    }

    @Test
    void aFreezeIsAPriceAndNoGain() {
        ComparisonResult result =
                Bench.parse("""
duration: 8s
clients:
  - {name: app, arrival: {in_flight: 1, pause: 4ms}, work: [compute: 1ms]}
  - {name: export, start: 2s, stop: 6s, deadline: 100ms, arrival: {in_flight: 2}, work: [compute: 10ms]}
""").compare("panthor", "edf").seeds(3).run();

        assertThat(change(result, "edf", "app", Metric.P99).verdict()).isEqualTo(Verdict.WORSE);
        assertThat(result.finding()).contains("app starves").doesNotContain("of app by", "no clear cost");
    }

    @Test
    void requestsThatFailSoonerAreWorse() {
        ComparisonResult result =
                Bench.parse("""
duration: 30s
clients:
  - {name: bake, priority: low, weight: 8, arrival: {every: 15s}, work: [{compute: 1500ms, repeat: 3}]}
  - {name: hog, arrival: {in_flight: 2}, work: [compute: 10ms]}
""").compare("fair", "panthor").seeds(2).quick().run();

        assertThat(change(result, "panthor", "bake", Metric.P99).verdict()).isEqualTo(Verdict.WORSE);
    }

    @Test
    void lowerBoundsAreNotCompared() {
        ComparisonResult result =
                Bench.example("overload").compare().seeds(2).quick().run();

        assertThat(result.changes())
                .filteredOn(change -> change.client().equals("batch") && change.metric() == Metric.P99)
                .noneMatch(change -> change.verdict() == Verdict.BETTER);
    }

    @Test
    void theTimeoutThatLinux73CarriesOverShowsInAComparison() {
        ComparisonResult result = Bench.example("carried-timeout")
                .compare("panthor", "panthor-7.3")
                .run();

        assertThat(result.runs())
                .extracting(run -> run.client("encoder").failed())
                .containsExactly(0L, 1L);
        assertThat(result.finding()).contains("encoder");
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("differs from panthor in more than its order of groups"));
    }

    /**
     * Serves the groups in the order of their ids, but denies the first process the GPU for a while. Off its slot that
     * process only waits. If it {@code keepsSlot}, at the bottom, its job timeout runs.
     */
    private record Shuns(long fromNanos, long toNanos, boolean keepsSlot) implements Policy {
        @Override
        public void tick(Context context, Plan plan) {
            boolean shut = context.nowNanos() >= fromNanos && context.nowNanos() < toNanos;
            plan.offerAll(
                    context.busyGroups().stream()
                            .filter(group -> !shut || group.client().id() != 0)
                            .toList(),
                    Comparator.comparingInt(GroupView::id));
            if (keepsSlot) {
                plan.offerAll(context.busyGroups());
            }
            context.tickBy(context.nowNanos() + 50_000_000);
        }
    }

    @Test
    void noLimitPassesAndNoVerdictImprovesForAClientThatIsShutOut() {
        var random = new SplittableRandom(12);
        for (int round = 0; round < 40; round++) {
            long from = random.nextLong(2_000) * 1_000_000;
            long to = random.nextBoolean() ? Long.MAX_VALUE : from + random.nextLong(1_200, 2_000) * 1_000_000;
            String yaml = victimBesideAHog(random)
                    + "expect: [victim.p99 < 500ms, victim.max < 500ms, victim.deadline_misses <= 2, victim.longest_stall < 500ms]\n";
            assertNothingHidesTheVictim(yaml, round, new Shuns(from, to, false));
        }
    }

    @Test
    void noLimitPassesAndNoVerdictImprovesForAClientWhoseJobsTimeOut() {
        var random = new SplittableRandom(13);
        for (int round = 0; round < 40; round++) {
            long from = random.nextLong(300, 2_000) * 1_000_000;
            long to = from + random.nextLong(400, 2_000) * 1_000_000;
            // Under the rule of Linux 6.12, each new job would start the timeout again.
            String yaml = victimBesideAHog(random) + """
        driver: {job_timeout: 200ms, timeout_rule: 7.3}
        expect: [victim.max < 500ms, victim.mean < 500ms, victim.failed == 0, victim.deadline_misses == 0]
        """;
            ComparisonResult result = assertNothingHidesTheVictim(yaml, round, new Shuns(from, to, true));
            assertThat(result.runs().get(2).client("victim").failed()).as(yaml).isPositive();
        }
    }

    private static String victimBesideAHog(SplittableRandom random) {
        List<String> arrivals = List.of(
                "{in_flight: 1, pause: 2ms}", "{in_flight: 3}", "{vsync: 60Hz}", "{every: 10ms}", "{poisson: 100/s}");
        return """
        device: ideal
        duration: 4s
        warmup: %dms
        drain: %s
        clients:
          - {name: victim, count: %d, deadline: 100ms, arrival: %s, work: [compute: {exponential: 1ms}], on_lost: %s}
          - {name: other, arrival: {in_flight: 2}, work: [compute: {exponential: 3ms}]}
        """.formatted(
                        random.nextInt(2) * 200,
                        random.nextBoolean() ? "0" : "10s",
                        random.nextInt(1, 3),
                        arrivals.get(random.nextInt(arrivals.size())),
                        random.nextBoolean() ? "stop" : "recreate");
    }

    private static ComparisonResult assertNothingHidesTheVictim(String yaml, long seed, Shuns policy) {
        ComparisonResult result = Bench.parse(yaml)
                .seed(seed)
                .compare(Policies.find("fifo").orElseThrow(), PolicyType.of(() -> policy))
                .seeds(2)
                .quick()
                .run();
        assertThat(result.runs().get(2).expect()).as("%s%s", yaml, policy).noneMatch(ExpectResult::met);
        assertThat(result.changes())
                .as("%s%s", yaml, policy)
                .filteredOn(change -> change.client().equals("victim"))
                .isNotEmpty()
                .noneMatch(change -> change.verdict() == Verdict.BETTER);
        return result;
    }
}
