package dev.csfsim.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.ComparisonResult;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.Verdict;
import dev.csfsim.bench.words.Figures;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Compares policies on generated desktops, and then again with fresh seeds, phases and estimates, to see whether the
 * verdicts that were called firm hold. For a longer batch, set the system properties {@code csfsim.desktops}, {@code csfsim.looks} and {@code csfsim.firstSeed}.
 */
class FirmVerdictsTest {
    private static final int DESKTOPS = Integer.getInteger("csfsim.desktops", 3);
    private static final int SECOND_LOOKS = Integer.getInteger("csfsim.looks", 3);
    private static final double TENTH = 1.1;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("csfsim.firstSeed", 2026));

    @Test
    void firmVerdictsSurviveASecondLookAndMostThatSurviveAreCalledFirm() {
        int firm = 0;
        int firmButReversed = 0;
        int neverReversed = 0;
        for (int desktop = 0; desktop < DESKTOPS; desktop++) {
            Bench bench = Bench.parse(desktop());
            List<String> policies = List.of("panthor", "panthor-2024", "fifo", "fair", "edf");
            List<ComparisonResult> looks = IntStream.range(0, SECOND_LOOKS)
                    .mapToObj(look -> afresh(bench, look)
                            .compare(policies)
                            .seeds(5)
                            .quick()
                            .run())
                    .toList();
            for (Change change : bench.compare(policies).run().changes()) {
                if (change.metric() == Metric.P99 && isClear(change)) {
                    boolean reversed = looks.stream()
                            .flatMap(look -> look.change(change.policy(), change.client(), Metric.P99).stream())
                            .anyMatch(again -> isClear(again) && again.verdict() != change.verdict());
                    firm += change.isFragile() ? 0 : 1;
                    firmButReversed += reversed && !change.isFragile() ? 1 : 0;
                    neverReversed += reversed ? 0 : 1;
                    if (reversed && !change.isFragile()) {
                        System.out.printf(
                                "desktop %d: %s became %s%n",
                                desktop,
                                change,
                                looks.stream()
                                        .flatMap(look ->
                                                look.change(change.policy(), change.client(), Metric.P99).stream())
                                        .map(again -> Figures.change(again.ratio()))
                                        .toList());
                    }
                }
            }
        }
        System.out.printf("%d firm, of which %d reversed; %d never reversed%n", firm, firmButReversed, neverReversed);
        assertThat(firm).isPositive();
        assertThat(firmButReversed).isLessThanOrEqualTo(firm / 50);
        assertThat(firm - firmButReversed).isGreaterThanOrEqualTo(neverReversed * 3 / 4);
    }

    private static boolean isClear(Change change) {
        return change.verdict() != Verdict.NO_CLEAR_DIFFERENCE && Math.max(change.ratio(), 1 / change.ratio()) >= TENTH;
    }

    private String desktop() {
        return String.format(
                Locale.ROOT,
                """
duration: 4s
warmup: 500ms
clients:
  - {name: a, priority: %s, deadline: 8ms, arrival: {every: 60Hz}, work: [tiler: 100us, fragment: {lognormal: {mean: %dus, sigma: 0.2}}]}
  - {name: b, deadline: 16ms, arrival: {every: %dHz}, work: [tiler: 800us, fragment: {lognormal: {mean: %dus, sigma: 0.25}}]}
  - {name: c, priority: %s, count: %d, arrival: {in_flight: %d}, work: [compute: {lognormal: {mean: %dus, sigma: 0.4}}]}
""",
                random.nextBoolean() ? "high" : "medium",
                random.nextInt(500, 2000),
                30 * random.nextInt(1, 4),
                random.nextInt(1000, 4000),
                random.nextInt(3) == 0 ? "low" : "medium",
                random.nextInt(1, 3),
                random.nextInt(1, 3),
                random.nextInt(2000, 20_000));
    }

    /** Other seeds, start times and phases, and every latency scaled by up to four either way. */
    private Bench afresh(Bench bench, int look) {
        return bench.seed(1000 + 10L * look)
                .set(List.of(
                        "clients.a." + (random.nextBoolean() ? "start=" : "arrival.phase=") + random.nextInt(16_000)
                                + "us",
                        "clients.b." + (random.nextBoolean() ? "start=" : "arrival.phase=") + random.nextInt(11_000)
                                + "us",
                        "clients.c.start=" + random.nextInt(10_000) + "us",
                        String.format(Locale.ROOT, "device.latency_scale=%.2f", Math.pow(4, random.nextDouble(-1, 1))),
                        "device.task_length=" + random.nextInt(25, 400) + "us",
                        String.format(Locale.ROOT, "device.shared_speed=%.2f", random.nextDouble(0.5, 0.85))));
    }
}
