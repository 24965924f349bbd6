package dev.csfsim.workloads.scenario;

import dev.csfsim.base.Amount;
import dev.csfsim.firmware.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a request. */
public sealed interface Step {
    /** Whether a seed changes its size. */
    boolean isRandom();

    /**
     * A GPU job.
     *
     * @param work nanoseconds alone on the whole GPU at its top clock
     * @param heap bytes of tiler memory, held until the next fragment job ends; tiler jobs only
     * @param after synthetic clients whose newest submitted request this job also waits for
     */
    record Job(Engine engine, Amount work, @Nullable Amount heap, List<String> after) implements Step {
        public Job {
            after = List.copyOf(after);
        }

        @Override
        public boolean isRandom() {
            return work.isRandom() || (heap != null && heap.isRandom());
        }
    }

    /**
     * An asynchronous VM_BIND that maps {@code bytes}, rounded up to pages, in place of what this
     * step mapped for the request before, as a texture streamer does.
     */
    record Bind(Amount bytes) implements Step {
        @Override
        public boolean isRandom() {
            return bytes.isRandom();
        }
    }
}
