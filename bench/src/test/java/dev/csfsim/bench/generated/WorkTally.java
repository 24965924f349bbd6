package dev.csfsim.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.JobCounts;
import dev.csfsim.bench.result.RunResult;
import dev.csfsim.device.Device;
import dev.csfsim.workloads.run.JobRecord;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Sets the work that jobs asked for against the work that the GPU did, however often they were pre-empted. */
final class WorkTally implements RunObserver {
    private LongSupplier doneNanos = () -> 0;
    private long renderNanos;
    private long succeededNanos;
    private final Map<String, Long> byStatus = new HashMap<>();
    private LongSupplier heldByDriver = () -> 0;
    private BooleanSupplier failedToWake = () -> false;

    @Override
    public boolean wantsJobs() {
        return true;
    }

    @Override
    public void started(Roster roster, Device device) {
        heldByDriver = () -> device.unfinishedJobs().size();
        failedToWake = device::failedToWake;
        renderNanos = device.board().spec().incrementalRenderNanos();
        doneNanos = () -> IntStream.range(0, roster.processes())
                .mapToLong(device::gpuNanos)
                .sum();
    }

    @Override
    public void jobEnded(JobRecord job) {
        byStatus.merge(job.status(), 1L, Long::sum);
        if (job.status().equals(JobRecord.OK)) {
            succeededNanos += job.durationNanos();
        }
    }

    boolean failedToWake() {
        return failedToWake.getAsBoolean();
    }

    void verify(RunResult result) {
        // The result counts as fences signal. The rows, and the driver's own queues, are two other routes.
        long all = byStatus.values().stream().mapToLong(Long::longValue).sum();
        long ok = byStatus.getOrDefault(JobRecord.OK, 0L);
        long stuck = byStatus.getOrDefault(JobRecord.STUCK, 0L);
        assertThat(result.jobs()).isEqualTo(new JobCounts(all, ok, all - ok - stuck, stuck));
        assertThat(heldByDriver.getAsLong()).as("jobs in the driver").isLessThanOrEqualTo(stuck);

        if (result.jobs().ok() == result.jobs().submitted()) {
            long renders = result.counters().getOrDefault("incremental_renders", 0L);
            assertThat(doneNanos.getAsLong()).as("GPU work").isEqualTo(succeededNanos + renders * renderNanos);
        } else {
            assertThat(doneNanos.getAsLong()).as("GPU work").isGreaterThanOrEqualTo(succeededNanos);
        }
    }
}
