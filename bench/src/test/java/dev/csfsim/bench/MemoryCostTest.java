package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.ClientResult;
import dev.csfsim.bench.result.RunResult;
import org.junit.jupiter.api.Test;

/** What memory costs, as a user sees it in a result. */
class MemoryCostTest {
    private static final long MIB = 1 << 20;

    private static final Bench SEVEN_MIB_FRAMES = Bench.parse("""
            device: {preset: g610, governor: performance}
            duration: 1s
            clients:
              - name: game
                arrival: {every: 20ms}
                heap: {chunk_size: 2MiB, initial_chunks: 1, max_chunks: 8}
                work:
                  - {tiler: 2ms, heap: 7MiB}
                  - fragment: 4ms
            """);

    @Test
    void heapGrowsToFitOrElseEveryFrameRendersIncrementally() {
        RunResult roomy = SEVEN_MIB_FRAMES.run().result();
        RunResult tight =
                SEVEN_MIB_FRAMES.set("clients.game.heap.max_chunks=2").run().result();

        assertThat(roomy.counters()).containsEntry("heap_chunks_grown", 3L).containsEntry("incremental_renders", 0L);
        // Two chunks hold 4 MiB, so each of the 50 frames is drawn in two goes.
        assertThat(tight.counters()).containsEntry("heap_chunks_grown", 1L).containsEntry("incremental_renders", 50L);
        assertThat(tight.jobs().ok()).isEqualTo(100);
        ClientResult fast = roomy.client("game");
        ClientResult slow = tight.client("game");
        assertThat(slow.latencyNs().p50()).isGreaterThan(fast.latencyNs().p50() + 900_000);
        assertThat(slow.breakdownNs().get("heap")).isGreaterThan(1e6);
        assertThat(fast.peakMemoryBytes() - slow.peakMemoryBytes()).isBetween(4 * MIB, 4 * MIB + 65536);
    }

    @Test
    void bindIsChargedAsBinding() {
        RunResult result =
                Bench.parse("""
                        device: ideal
                        duration: 100ms
                        clients:
                          - name: streamer
                            arrival: {every: 10ms}
                            work:
                              - bind: 4MiB
                              - compute: 1ms
                        """).set("device.latency.bind=300us").run().result();

        assertThat(result.counters()).containsEntry("binds", 10L);
        assertThat(result.client("streamer").breakdownNs())
                .containsEntry("binding", 300e3)
                .containsEntry("running", 1e6);
    }

    @Test
    void groupWithASlotToGoToButNoAddressSpaceIsChargedForThat() {
        RunResult result = Bench.parse("""
                        device: {preset: ideal, as_slots: 2}
                        duration: 2ms
                        clients:
                          - {name: first, arrival: {every: 1s}, work: [compute: 5ms]}
                          - {name: second, start: 1ms, arrival: {every: 1s}, work: [compute: 1ms]}
                        """).policy("fifo").run().result();

        assertThat(result.client("second").breakdownNs()).containsEntry("address_space", 4e6);
        assertThat(result.counters()).containsEntry("as_evictions", 1L);
    }
}
