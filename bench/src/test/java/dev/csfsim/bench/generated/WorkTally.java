package dev.csfsim.bench.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.csfsim.bench.result.RunResult;
import dev.csfsim.device.Device;
import dev.csfsim.workloads.run.JobRecord;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.run.RunObserver;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Sets the work that jobs asked for against the work that the GPU did, however often they were pre-empted. */
final class WorkTally implements RunObserver {
    private LongSupplier doneNanos = () -> 0;
    private long renderNanos;
    private long succeededNanos;

    @Override
    public boolean wantsJobs() {
        return true;
    }

    @Override
    public void started(Roster roster, Device device) {
        renderNanos = device.board().spec().incrementalRenderNanos();
        doneNanos = () -> IntStream.range(0, roster.processes())
                .mapToLong(device::gpuNanos)
                .sum();
    }

    @Override
    public void jobEnded(JobRecord job) {
        if (job.status().equals(JobRecord.OK)) {
            succeededNanos += job.durationNanos();
        }
    }

    void verify(RunResult result) {
        if (result.jobs().ok() == result.jobs().submitted()) {
            long renders = result.counters().getOrDefault("incremental_renders", 0L);
            assertThat(doneNanos.getAsLong()).as("GPU work").isEqualTo(succeededNanos + renders * renderNanos);
        } else {
            assertThat(doneNanos.getAsLong()).as("GPU work").isGreaterThanOrEqualTo(succeededNanos);
        }
    }
}
