package dev.csfsim.bench.vary;

import dev.csfsim.bench.result.Change;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries to overturn a comparison's verdicts. It looks through the seeds, then runs pairs with other phases and start
 * times, then pairs with every estimate changed as well. Where the estimates reverse a verdict, it halves their set
 * until it has the one that does so.
 */
public final class Challenge {
    /** A run that is wanted: a policy, by its place in the comparison, on a varied scenario. */
    public record Order(int policy, Variation variation) {}

    /** Some verdicts on one policy, and a variation that reverses them or may. */
    private record Suspicion(int policy, Variation variation, List<String> estimates, List<Claim> claims) {}

    private static final int BASELINE = 0;

    private final List<List<RunResult>> asWritten;
    private final Unknowns unknowns;
    private final Function<List<Order>, List<RunResult>> runner;
    private final List<Claim> claims = new ArrayList<>();
    private final Map<Order, RunResult> results = new HashMap<>();
    private final Set<String> missedWithOtherPhases = new HashSet<>();

    /**
     * Prepares the test.
     *
     * @param asWritten each policy's runs by seed, the baseline's first
     * @param runner simulates a batch, and gives the results in its order
     */
    public Challenge(
            Scenario scenario, List<List<RunResult>> asWritten, Function<List<Order>, List<RunResult>> runner) {
        this.asWritten = asWritten;
        this.unknowns =
                Unknowns.of(scenario, asWritten.stream().flatMap(List::stream).toList());
        this.runner = runner;
    }

    /**
     * Returns the changes with what each depends on.
     *
     * @param changes for each policy after the baseline, its changes
     * @param draws how many variations to try of each kind
     */
    public List<Change> test(List<List<Change>> changes, int draws) {
        Map<String, Integer> clients = new HashMap<>();
        asWritten.get(BASELINE).get(0).clients().forEach(client -> clients.put(client.name(), clients.size()));
        for (int policy = 1; policy < asWritten.size(); policy++) {
            for (Change change : changes.get(policy - 1)) {
                var claim = new Claim(policy, Objects.requireNonNull(clients.get(change.client())), change);
                claim.trySeeds(asWritten.get(BASELINE), asWritten.get(policy));
                claims.add(claim);
            }
        }
        List<RunResult> seeds = asWritten.get(BASELINE);
        List<Variation> everything = IntStream.range(0, claims.isEmpty() ? 0 : draws)
                .mapToObj(n -> unknowns.draw(n, seeds.get(n % seeds.size()).seed()))
                .toList();
        runUnderEveryPolicy(everything.stream()
                .flatMap(variation -> Stream.of(phasesOf(variation), variation))
                .toList());
        everything.stream()
                .map(Challenge::phasesOf)
                .filter(phases -> !phases.choices().isEmpty())
                .forEach(this::tryPhases);
        int namingRuns = draws * asWritten.size();
        int limit = results.size() + namingRuns;
        everything.forEach(variation -> nameEstimates(variation, limit));
        return claims.stream().map(Claim::outcome).toList();
    }

    /** Returns what else {@link #test} saw when it varied only phases and start times. */
    public OtherPhases otherPhases() {
        return new OtherPhases(
                Set.copyOf(missedWithOtherPhases),
                claims.stream()
                        .flatMap(claim -> claim.lossWithOtherPhases().stream())
                        .toList());
    }

    private void tryPhases(Variation phases) {
        claims.forEach(claim -> claim.tryPhases(result(BASELINE, phases), result(claim.policy, phases), phases));
        IntStream.range(0, asWritten.size())
                .mapToObj(policy -> result(policy, phases))
                .filter(run -> !run.metExpectations())
                .forEach(run -> missedWithOtherPhases.add(run.policy()));
    }

    private void nameEstimates(Variation variation, int limit) {
        List<String> estimates = variation.causes().stream()
                .filter(cause -> !cause.equals(Unknown.PHASE))
                .toList();
        List<Suspicion> open = claims.stream()
                .filter(claim -> claim.needsEstimateNamed()
                        && reverses(variation, claim)
                        && !reverses(phasesOf(variation), claim))
                .collect(Collectors.groupingBy(claim -> claim.policy, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Suspicion(group.getKey(), variation, estimates, group.getValue()))
                .toList();
        while (!open.isEmpty()) {
            Map<Boolean, List<Suspicion>> divisible = open.stream()
                    .collect(Collectors.partitioningBy(each -> each.estimates().size() > 1 && results.size() < limit));
            divisible.getOrDefault(false, List.of()).forEach(Challenge::convict);
            List<Suspicion> wholes = divisible.getOrDefault(true, List.of());
            run(wholes.stream()
                    .flatMap(whole -> halves(whole).stream())
                    .flatMap(half -> Stream.of(
                            new Order(BASELINE, half.variation()), new Order(half.policy(), half.variation())))
                    .toList());
            open = wholes.stream().flatMap(whole -> narrow(whole).stream()).toList();
        }
    }

    /** Hands each verdict to the first half that reverses it alone. One that neither does depends on them together. */
    private List<Suspicion> narrow(Suspicion whole) {
        List<Claim> left = new ArrayList<>(whole.claims());
        List<Suspicion> narrower = new ArrayList<>();
        for (Suspicion half : halves(whole)) {
            List<Claim> reversed = left.stream()
                    .filter(claim -> reverses(half.variation(), claim))
                    .toList();
            left.removeAll(reversed);
            if (!reversed.isEmpty()) {
                narrower.add(new Suspicion(half.policy(), half.variation(), half.estimates(), reversed));
            }
        }
        convict(new Suspicion(whole.policy(), whole.variation(), whole.estimates(), left));
        return narrower;
    }

    private static List<Suspicion> halves(Suspicion whole) {
        int middle = whole.estimates().size() / 2;
        return Stream.of(
                        whole.estimates().subList(0, middle),
                        whole.estimates().subList(middle, whole.estimates().size()))
                .map(half -> new Suspicion(
                        whole.policy(),
                        whole.variation()
                                .only(Stream.concat(Stream.of(Unknown.PHASE), half.stream())
                                        .toList()),
                        half,
                        whole.claims()))
                .toList();
    }

    private static void convict(Suspicion suspicion) {
        suspicion.claims().forEach(claim -> claim.blame(suspicion.estimates(), suspicion.variation()));
    }

    private static Variation phasesOf(Variation variation) {
        return variation.only(List.of(Unknown.PHASE));
    }

    private boolean reverses(Variation variation, Claim claim) {
        return !variation.choices().isEmpty()
                && claim.isReversedBy(result(BASELINE, variation), result(claim.policy, variation));
    }

    private RunResult result(int policy, Variation variation) {
        return Objects.requireNonNull(results.get(new Order(policy, variation)));
    }

    private void runUnderEveryPolicy(List<Variation> variations) {
        run(variations.stream()
                .flatMap(variation ->
                        IntStream.range(0, asWritten.size()).mapToObj(policy -> new Order(policy, variation)))
                .toList());
    }

    private void run(List<Order> orders) {
        List<Order> fresh = orders.stream()
                .distinct()
                .filter(order -> !order.variation().choices().isEmpty() && !results.containsKey(order))
                .toList();
        List<RunResult> ran = fresh.isEmpty() ? List.of() : runner.apply(fresh);
        for (int i = 0; i < fresh.size(); i++) {
            results.put(fresh.get(i), ran.get(i));
        }
    }
}
