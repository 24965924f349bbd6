package dev.csfsim.bench;

import dev.csfsim.workloads.run.JobRecord;
import dev.csfsim.workloads.run.RunObserver;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Hands a run's jobs to one subscriber, and holds the simulation back while there is no demand. */
final class JobFlux implements RunObserver {
    private final FluxSink<JobRow> sink;
    private final Semaphore signals = new Semaphore(0);

    private JobFlux(FluxSink<JobRow> sink) {
        this.sink = sink;
    }

    static Flux<JobRow> of(Consumer<RunObserver> simulation) {
        return Flux.create(sink -> {
            JobFlux jobs = new JobFlux(sink);
            Thread thread = Workers.thread(() -> jobs.feed(simulation));
            sink.onRequest(more -> jobs.wake()).onCancel(jobs::wake);
            thread.start();
        });
    }

    @Override
    public boolean wantsJobs() {
        return true;
    }

    @Override
    public void jobEnded(JobRecord job) {
        while (sink.requestedFromDownstream() == 0 && !sink.isCancelled()) {
            signals.acquireUninterruptibly();
            signals.drainPermits();
        }
        if (sink.isCancelled()) {
            throw new CancellationException("the subscriber cancelled");
        }
        sink.next(new JobRow(
                job.id(),
                job.clientName(),
                job.queue(),
                job.engine(),
                job.durationNanos(),
                job.submitNanos(),
                job.startNanos(),
                job.finishNanos(),
                job.status()));
    }

    private void wake() {
        if (signals.availablePermits() == 0) {
            signals.release();
        }
    }

    private void feed(Consumer<RunObserver> simulation) {
        try {
            simulation.accept(this);
            sink.complete();
        } catch (RuntimeException | Error e) {
            if (!sink.isCancelled()) {
                sink.error(e);
            }
        }
    }
}
