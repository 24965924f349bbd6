package dev.csfsim.bench.finding;

import dev.csfsim.bench.result.ClientSummary;
import dev.csfsim.bench.result.Metric;
import dev.csfsim.bench.result.SweepResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far one key moves one client's p99 while the other keys stay as they are.
 *
 * @param best the point with the lowest p99 along that key, where it moves it furthest
 */
public record SweepEffect(String key, String client, SweepResult.Point best, SweepResult.Point worst, double ratio) {
    /** Returns the largest effect of each key on each client, the largest of all first. */
    public static List<SweepEffect> ranked(List<SweepResult.Point> points) {
        List<SweepEffect> effects = new ArrayList<>();
        for (String key :
                points.isEmpty() ? Set.<String>of() : points.get(0).settings().keySet()) {
            Map<String, SweepEffect> largest = new LinkedHashMap<>();
            points.stream()
                    .collect(
                            Collectors.groupingBy(point -> others(point, key), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(line -> along(key, line)
                            .forEach(effect -> largest.merge(
                                    effect.client, effect, (old, fresh) -> fresh.ratio > old.ratio ? fresh : old)));
            effects.addAll(largest.values());
        }
        effects.sort(Comparator.comparingDouble(SweepEffect::ratio).reversed());
        return effects;
    }

    /** Returns a point's settings without one key. */
    public static Map<String, String> others(SweepResult.Point point, String key) {
        Map<String, String> others = new LinkedHashMap<>(point.settings());
        others.remove(key);
        return others;
    }

    /** Returns a client's figures at a point, unless it has no request there. */
    public static Optional<ClientSummary> clientAt(SweepResult.Point point, String client) {
        return point.summary().clients().stream()
                .filter(summary -> summary.name().equals(client) && summary.samples() > 0)
                .findFirst();
    }

    private record Reading(SweepResult.Point point, double p99) {}

    private static Stream<SweepEffect> along(String key, List<SweepResult.Point> line) {
        Map<String, List<Reading>> byClient = new LinkedHashMap<>();
        for (SweepResult.Point point : line) {
            point.summary().clients().stream()
                    .filter(client -> client.samples() > 0 && client.get(Metric.P99) > 0)
                    .forEach(client -> byClient.computeIfAbsent(client.name(), name -> new ArrayList<>())
                            .add(new Reading(point, client.get(Metric.P99))));
        }
        return byClient.entrySet().stream().map(client -> {
            Reading best = Collections.min(client.getValue(), Comparator.comparingDouble(Reading::p99));
            Reading worst = Collections.max(client.getValue(), Comparator.comparingDouble(Reading::p99));
            return new SweepEffect(key, client.getKey(), best.point, worst.point, worst.p99 / best.p99);
        });
    }
}
