package dev.csfsim.report.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.csfsim.bench.Bench;
import dev.csfsim.bench.RunOptions;
import dev.csfsim.bench.json.ResultJson;
import dev.csfsim.bench.result.RunResult;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
    private static final long MS = 1_000_000;

    /** Several jobs are in flight on each queue, and a fence signals after the next job has started. */
    private static final String BUSY = """
      device: {preset: g610, csg_slots: 2}
      duration: 100ms
      clients:
        - {name: 'a "game"', count: 3, arrival: {in_flight: 3}, work: [{tiler: 1ms, heap: 1MiB}, {fragment: 2ms}]}
      """;

    /** An event, with its arguments among its fields. */
    private record Event(Map<String, String> fields) {
        String get(String key) {
            return fields.getOrDefault(key, "");
        }

        String track() {
            return get("pid") + "/" + get("tid");
        }

        long start() {
            return nanos("ts");
        }

        long end() {
            return start() + nanos("dur");
        }

        private long nanos(String key) {
            return new BigDecimal(fields.getOrDefault(key, "0"))
                    .movePointRight(3)
                    .longValueExact();
        }
    }

    private record Drawn(RunResult result, List<Event> events, List<String> notes) {
        List<Event> phase(String phase) {
            return events.stream()
                    .filter(event -> event.get("ph").equals(phase))
                    .toList();
        }
    }

    @TempDir
    Path folder;

    private Drawn draw(String yaml, long from, long to, long mostEvents) throws IOException {
        Path file = folder.resolve("timeline.json");
        try (var timeline = new Timeline(file, from, to, mostEvents)) {
            RunResult result = Bench.parse(yaml)
                    .run(RunOptions.NONE.withTracer(timeline).withObserver(timeline))
                    .result();
            timeline.commit();
            return new Drawn(result, read(file), timeline.notes());
        }
    }

    private static List<Event> read(Path file) throws IOException {
        List<Event> events = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue() && "ph".equals(json.currentName())) {
                    events.add(new Event(new HashMap<>()));
                }
                if (token.isScalarValue() && !events.isEmpty()) {
                    events.get(events.size() - 1).fields().put(json.currentName(), json.getText());
                }
            }
        }
        return events;
    }

    @Test
    void everyJobAppearsAndNoSlicesOfATrackOverlap() throws IOException {
        Drawn drawn = draw(BUSY, 0, Timeline.OPEN_END, Long.MAX_VALUE);

        assertThat(drawn.phase("X").stream()
                        .filter(slice -> slice.get("status").equals("ok"))
                        .count())
                .isGreaterThan(50)
                .isEqualTo(drawn.result().jobs().submitted());
        Map<String, Long> busyUntil = new HashMap<>();
        for (Event slice : drawn.phase("X").stream()
                .sorted(Comparator.comparingLong(Event::start))
                .toList()) {
            assertThat(slice.start()).isGreaterThanOrEqualTo(busyUntil.getOrDefault(slice.track(), 0L));
            busyUntil.put(slice.track(), slice.end());
        }
        assertThat(drawn.phase("M"))
                .extracting(event -> event.get("name"))
                .contains("slot 0", "slot 1", "tiler", "fragment", "AS1", "a \"game\"#3");
        assertThat(drawn.phase("C")).extracting(event -> event.get("name")).contains("clock", "tiler heap");
        assertThat(drawn.notes()).isEmpty();
    }

    @Test
    void arrowLeadsFromAJobToTheOneThatWaitedAndAFaultLeavesAMark() throws IOException {
        Drawn drawn = draw("""
        device: ideal
        duration: 11ms
        clients:
          - {name: a, arrival: {every: 10ms}, work: [{tiler: 1ms}, {fragment: 2ms}], fault: {kind: page_fault, request: 2}}
        """, 0, Timeline.OPEN_END, Long.MAX_VALUE);

        Event tiler = drawn.phase("X").stream()
                .filter(slice -> slice.get("id").equals("1"))
                .findFirst()
                .orElseThrow();
        Event fragment = drawn.phase("X").stream()
                .filter(slice -> slice.get("id").equals("2"))
                .findFirst()
                .orElseThrow();
        assertThat(List.of(tiler.start(), tiler.end(), fragment.start(), fragment.end()))
                .containsExactly(0L, MS, MS, 3 * MS);
        assertThat(drawn.phase("s").get(0).track()).isEqualTo(tiler.track());
        assertThat(drawn.phase("f").get(0).track()).isEqualTo(fragment.track());
        assertThat(drawn.phase("i")).anyMatch(mark -> mark.get("name").equals("page fault") && mark.start() == 11 * MS);
    }

    @Test
    void windowClipsEverythingAndSaysSo() throws IOException {
        Drawn drawn = draw(BUSY, 20 * MS, 40 * MS, Long.MAX_VALUE);

        assertThat(drawn.events())
                .filteredOn(event -> !event.get("ph").equals("M"))
                .hasSizeGreaterThan(20)
                .allMatch(event -> event.start() >= 20 * MS && event.end() <= 40 * MS);
        assertThat(drawn.phase("C")).anyMatch(value -> value.get("name").equals("clock") && value.start() == 20 * MS);
        assertThat(drawn.notes()).singleElement().asString().startsWith("The timeline shows 20");
    }

    @Test
    void openEndedTimelineStopsAtItsSizeAndChangesNoResult() throws IOException {
        Drawn drawn = draw(BUSY, 0, Timeline.OPEN_END, 100);

        assertThat(drawn.events()).hasSizeBetween(100, 200);
        assertThat(drawn.phase("b")).hasSameSizeAs(drawn.phase("e"));
        assertThat(drawn.notes()).singleElement().asString().contains("small enough to open");
        assertThat(ResultJson.of(drawn.result()))
                .isEqualTo(ResultJson.of(Bench.parse(BUSY).run().result()));
    }
}
