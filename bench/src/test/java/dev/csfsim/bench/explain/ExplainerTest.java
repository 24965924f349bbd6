package dev.csfsim.bench.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.csfsim.base.BadInputException;
import dev.csfsim.bench.Bench;
import dev.csfsim.bench.explain.Explanation.Behind;
import dev.csfsim.bench.explain.Explanation.Holder;
import dev.csfsim.bench.explain.Explanation.Obstacle;
import dev.csfsim.bench.explain.Explanation.Spent;
import dev.csfsim.bench.explain.Explanation.Step;
import dev.csfsim.firmware.Cause;
import dev.csfsim.scheduler.policy.Priority;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Small cases worked on paper. */
class ExplainerTest {
    private static final long MS = 1_000_000;
    private static final String BACKLOG = """
      device: ideal
      duration: 5ms
      clients:
        - {name: a, arrival: {every: 1ms}, work: [{compute: 3ms}]}
      """;

    private static Explanation explain(String yaml, String client, long request) {
        Explanation story = Explainer.explain(Bench.parse(yaml), client, request);
        assertThat(story.steps().stream().mapToLong(Step::durationNs).sum()).isEqualTo(story.latencyNs());
        return story;
    }

    private static List<String> outline(Explanation story) {
        return story.steps().stream()
                .map(step -> step.cause().key() + " " + step.durationNs() / 1000)
                .toList();
    }

    private static Obstacle obstacle(Explanation story) {
        return Objects.requireNonNull(story.steps().get(0).obstacle());
    }

    @Test
    void waitForASlotNamesTheLatestTickThatPreferredTheHolder() {
        // Hog has had the slot since 0. The arrivals at 3 and 5 ms each make fifo choose it again.
        Explanation story = explain("""
        device: {preset: ideal, csg_slots: 1}
        policy: fifo
        duration: 6ms
        clients:
          - {name: hog, arrival: {every: 1s}, work: [{compute: 7ms}]}
          - {name: ui, start: 3ms, arrival: {every: 1s}, work: [{fragment: 1ms}]}
          - {name: late, start: 5ms, arrival: {every: 1s}, work: [{fragment: 1ms}]}
        """, "ui", 1);

        assertThat(outline(story)).containsExactly("slot 4000", "running 1000");
        assertThat(obstacle(story).decision())
                .extracting(Explanation.Decision::atNs)
                .isEqualTo(5 * MS);
    }

    @Test
    void theRestOfATaskIsNotBlamedOnATickThatRankedTheWaiterFirst() {
        Explanation story = explain("""
        device: {preset: ideal, contention: engines, task_length: 2ms}
        policy: fifo
        duration: 2ms
        clients:
          - {name: hog, priority: low, arrival: {every: 1s}, work: [{compute: 6ms}]}
          - {name: ui, start: 1ms, priority: high, arrival: {every: 1s}, work: [{compute: 1ms}]}
        """, "ui", 1);

        assertThat(obstacle(story).holders()).containsExactly(new Holder("hog", MS));
        assertThat(obstacle(story).decision()).isNull();
    }

    @Test
    void waitForASlotWithNoTickInItNamesTheTickBefore() {
        Explanation story = explain("""
        device: {preset: ideal, csg_slots: 1}
        duration: 4ms
        clients:
          - {name: hog, start: 1ms, priority: high, arrival: {every: 1s}, work: [{compute: 6ms}]}
          - {name: ui, start: 3ms, arrival: {every: 1s}, work: [{fragment: 1ms}]}
        """, "ui", 1);

        assertThat(outline(story)).containsExactly("slot 4000", "running 1000");
        assertThat(obstacle(story).holders()).containsExactly(new Holder("hog", 4 * MS));
        assertThat(obstacle(story).decision())
                .extracting(Explanation.Decision::atNs)
                .isEqualTo(MS);
    }

    @Test
    void priorityInversionLeadsThroughTheDependencyToTheClientInBetween() {
        // Low has run 1 ms of 3 when medium takes the GPU for 10; high waits for low from 2 ms to 13.
        Explanation story = explain("""
        device: ideal
        policy: fifo
        duration: 3ms
        clients:
          - {name: low, priority: low, arrival: {every: 1s}, work: [{compute: 3ms}]}
          - {name: medium, start: 1ms, arrival: {every: 1s}, work: [{compute: 10ms}]}
          - {name: high, start: 2ms, priority: high, arrival: {every: 1s}, work: [{fragment: 1ms, after: low}]}
        """, "high", Explainer.SLOWEST);

        assertThat(outline(story)).containsExactly("queued 11000", "running 1000");
        assertThat(story.steps().get(0).behind())
                .isEqualTo(new Behind(
                        "low",
                        Priority.LOW,
                        1,
                        1,
                        true,
                        true,
                        List.of(new Spent(Cause.CONTENTION, 9 * MS), new Spent(Cause.RUNNING, 2 * MS))));
        assertThat(obstacle(story).holders()).containsExactly(new Holder("medium", 9 * MS));
        // Medium's arrival put it on top. High, whose job is not ready, has nothing to run and ranks below.
        assertThat(obstacle(story).decision())
                .extracting(Explanation.Decision::atNs, Explanation.Decision::slotPriority)
                .containsExactly(MS, 15);
    }

    @Test
    void waitForAnAddressSpaceNamesItsHolder() {
        Explanation story = explain("""
        device: {preset: ideal, as_slots: 2}
        duration: 2ms
        clients:
          - {name: hog, priority: high, arrival: {every: 1s}, work: [{compute: 6ms}]}
          - {name: ui, start: 1ms, arrival: {every: 1s}, work: [{fragment: 1ms}]}
        """, "ui", 1);

        assertThat(outline(story)).containsExactly("address_space 5000", "running 1000");
        assertThat(obstacle(story).holders()).containsExactly(new Holder("hog", 5 * MS));
    }

    @Test
    void heapGrowthIsChargedToTheHeap() {
        // 7 MiB from one 2 MiB chunk needs three more.
        Explanation story = explain("""
        device: {preset: ideal, latency: {heap_grow: 100us}}
        duration: 1ms
        clients:
          - name: game
            arrival: {every: 1s}
            heap: {chunk_size: 2MiB, initial_chunks: 1, max_chunks: 8}
            work: [{tiler: 700us, heap: 7MiB}, {fragment: 1ms}]
        """, "game", 1);

        assertThat(outline(story))
                .containsExactly(
                        "running 200",
                        "heap 100",
                        "running 200",
                        "heap 100",
                        "running 200",
                        "heap 100",
                        "running 100",
                        "running 1000");
    }

    @Test
    void requestThatFindsTheGpuAsleepWaitsForItToWake() {
        Explanation story = explain("""
        device: {preset: ideal, autosuspend: 50ms, latency: {wake: 2ms}}
        duration: 600ms
        clients:
          - {name: ui, arrival: {every: 500ms}, work: [{fragment: 1ms}]}
        """, "ui", Explainer.SLOWEST);

        assertThat(story.request()).isEqualTo(2);
        assertThat(outline(story)).containsExactly("waking 2000", "running 1000");
    }

    @Test
    void backlogIsOneStepThatCountsTheRequestsAhead() {
        // Request 5 is due at 4 ms, when request 2 is running, and starts at 12.
        Explanation story = explain(BACKLOG, "a", Explainer.SLOWEST);

        assertThat(outline(story)).containsExactly("queued 8000", "running 3000");
        assertThat(story.steps().get(0).behind())
                .isEqualTo(new Behind(
                        "a", Priority.MEDIUM, 2, 3, false, false, List.of(new Spent(Cause.RUNNING, 8 * MS))));
    }

    @Test
    void longRotationFoldsIntoAFewSteps() {
        Explanation story = explain("""
        device: {preset: ideal, csg_slots: 2}
        duration: 1ms
        clients:
          - {name: a, count: 6, arrival: {every: 1s}, work: [{compute: 500ms}]}
        """, "a", Explainer.SLOWEST);

        assertThat(story.steps()).hasSizeLessThan(5).anyMatch(step -> step.cause() == Cause.SLOT && step.times() > 10);
    }

    @Test
    void unknownClientOrRequestIsRefused() {
        assertThatThrownBy(() -> explain(BACKLOG, "b", 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no client");
        assertThatThrownBy(() -> explain(BACKLOG, "a", 6))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no request 6");
    }
}
