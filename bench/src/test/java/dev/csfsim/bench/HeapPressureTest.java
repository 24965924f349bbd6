package dev.csfsim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.RunResult;
import org.junit.jupiter.api.Test;

/** Sixty frames that each need 7 MiB, which is four chunks, from a heap that starts with one. */
class HeapPressureTest {
    private static final Bench FRAMES = Bench.parse("""
            device: {preset: g610, governor: performance}
            duration: 1s
            clients:
            - name: game
              arrival: {every: 60Hz}
              heap: {chunk_size: 2MiB, initial_chunks: 1, max_chunks: 8}
              work: [{tiler: 1ms, heap: 7MiB}, fragment: 3ms]
            """).check(true);

    @Test
    void aHeapWithRoomGrowsThreeTimesInAll() {
        RunResult roomy = FRAMES.run().result();

        assertThat(roomy.counters()).containsEntry("heap_chunks_grown", 3L).containsEntry("incremental_renders", 0L);
    }

    @Test
    void aHeapOfTwoChunksRendersEveryFrameIncrementallyAndFailsNone() {
        RunResult tight = FRAMES.set("clients.game.heap.max_chunks=2").run().result();
        double roomyMean = FRAMES.run().result().client("game").latencyNs().mean();

        assertThat(tight.counters()).containsEntry("heap_chunks_grown", 1L).containsEntry("incremental_renders", 60L);
        assertThat(tight.jobs().ok()).isEqualTo(120);
        assertThat(tight.client("game").breakdownNs().get("heap")).isGreaterThan(1e6);
        assertThat(tight.client("game").latencyNs().mean()).isGreaterThan(roomyMean + 0.9e6);
    }
}
