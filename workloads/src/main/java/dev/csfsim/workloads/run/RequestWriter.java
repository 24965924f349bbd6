package dev.csfsim.workloads.run;

import dev.csfsim.base.RandomStream;
import dev.csfsim.device.DeviceFile;
import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.events.Fence;
import dev.csfsim.firmware.CommandBuffer;
import dev.csfsim.firmware.Engine;
import dev.csfsim.firmware.HeapContext;
import dev.csfsim.workloads.scenario.ClientFault;
import dev.csfsim.workloads.scenario.ClientSpec;
import dev.csfsim.workloads.scenario.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a synthetic request into jobs and binds, each waiting for the one before, on a queue for each engine. Every
 * amount is drawn whether or not the driver takes the step, so a request is the same under any policy.
 */
final class RequestWriter {
    private sealed interface Part {}

    private record JobPart(
            Step.Job step,
            int queue,
            LongSupplier work,
            @Nullable LongSupplier heapBytes,
            List<ClientState> after) implements Part {}

    private record BindPart(LongSupplier bytes, StreamedRange range) implements Part {}

    private final Stage stage;
    private final List<ClientFault> faults;
    private final RandomStream faultChance;
    private final GpuContext context;
    private final List<Part> parts = new ArrayList<>();
    private final QueueSubmit submit = new QueueSubmit();
    private int firstJob = -1;
    private int lastJob = -1;

    /** The heap in which tiler jobs have taken memory that no fragment job frees yet. */
    private @Nullable HeapContext openPass;

    private String previousId = "";
    private long previousSerial;

    RequestWriter(Stage stage, ClientSpec spec, GpuProcess process, SyntheticProcess.Streams streams) {
        this.stage = stage;
        this.faults = spec.faults();
        this.faultChance = streams.of("fault");
        List<Engine> engines = spec.work().stream()
                .filter(Step.Job.class::isInstance)
                .map(step -> ((Step.Job) step).engine())
                .distinct()
                .sorted()
                .toList();
        this.context = GpuContext.of(
                process,
                new GpuContext.Plan(
                        process.name(),
                        spec.priority(),
                        Math.max(1, engines.size()),
                        spec.coreMask(),
                        spec.heap(),
                        spec.onLost()));
        for (Step step : spec.work()) {
            int index = parts.size();
            RandomStream random = streams.of("step " + index);
            if (step instanceof Step.Job job) {
                LongSupplier heapBytes = job.heap() == null ? null : job.heap().sampler(streams.of("heap " + index));
                parts.add(new JobPart(
                        job, engines.indexOf(job.engine()), job.work().sampler(random), heapBytes, new ArrayList<>()));
                firstJob = firstJob < 0 ? index : firstJob;
                lastJob = index;
            } else if (step instanceof Step.Bind bind) {
                parts.add(new BindPart(bind.bytes().sampler(random), new StreamedRange(process)));
            }
        }
    }

    /** Looks up the clients that jobs wait for, once all are enrolled. */
    void findAwaitedClients() {
        for (Part part : parts) {
            if (part instanceof JobPart job) {
                job.step().after().forEach(name -> job.after().add(stage.client(name)));
            }
        }
    }

    /** How many requests can be in flight before the driver might refuse a bind. Each is an unmap and a map at most. */
    int mostInFlight() {
        int binds = (int) parts.stream().filter(BindPart.class::isInstance).count();
        return binds == 0 ? Integer.MAX_VALUE : Math.max(1, DeviceFile.MAX_BINDS / (2 * binds));
    }

    GpuContext context() {
        return context;
    }

    /** Submits a request, which is its process's {@code number}th. After one refused step it tries no more. */
    void submit(LiveRequest request, long number) {
        Fence last = addSteps(request, number, context.prepare(), false);
        if (last != null) {
            context.process().client().requestSubmitted(last, previousId, previousSerial);
        }
        stage.requests().seal(request);
    }

    /** Accounts for a request that was still held back when the run ended: its jobs count as unfinished. */
    void abandon(LiveRequest request, long number) {
        addSteps(request, number, false, true);
        stage.requests().abandon(request);
    }

    /** Returns the last step's fence, if that step is in flight. */
    private @Nullable Fence addSteps(LiveRequest request, long number, boolean ready, boolean heldBack) {
        Requests requests = stage.requests();
        ClientFault.Kind fault = drawFault(number);
        boolean accepted = ready;
        Fence previous = null;
        previousId = "";
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            LiveStep step;
            Fence fence;
            if (part instanceof JobPart job) {
                step = requests.addJob(request);
                write(step, job, i == firstJob ? fault : null, i == lastJob, accepted);
                fence = submitJob(step, job, previous, accepted);
            } else {
                var bind = (BindPart) part;
                long bytes = bind.bytes().getAsLong();
                step = requests.addBind(request);
                fence = accepted ? bind.range().replace(bytes, previous) : null;
            }
            if (heldBack) {
                requests.heldBack(step);
            } else {
                requests.submitted(step, fence);
            }
            accepted = fence != null;
            previous = step.fence;
        }
        return previous;
    }

    private ClientFault.@Nullable Kind drawFault(long number) {
        ClientFault.Kind kind = null;
        for (int i = 0; i < faults.size(); i++) {
            ClientFault fault = faults.get(i);
            boolean strikes = fault.probability() > 0
                    ? faultChance.nextDouble() < fault.probability()
                    : fault.request() == number;
            if (strikes && kind == null) {
                kind = fault.kind();
            }
        }
        return kind;
    }

    private void write(LiveStep step, JobPart job, ClientFault.@Nullable Kind fault, boolean last, boolean accepted) {
        Engine engine = job.step().engine();
        long nanos = Stage.scaled(job.work().getAsLong(), stage.workScale());
        long heapBytes = job.heapBytes() == null ? 0 : job.heapBytes().getAsLong();
        HeapContext heap = accepted ? context.heap() : null;
        CommandBuffer commands = step.commands;
        if (fault == ClientFault.Kind.HANG) {
            commands.hang(engine);
        } else if (heap != null && job.heapBytes() != null) {
            commands.tile(nanos, heap, heapBytes);
            openPass = heap;
        } else {
            commands.run(engine, nanos);
        }
        if (engine == Engine.FRAGMENT && heap != null && heap.equals(openPass)) {
            commands.finishPass(heap);
            openPass = null;
        }
        if (fault != null) {
            Faults.addAfterWork(commands, fault);
        }
        JobRecord row = step.row;
        if (row != null) {
            row.id = stage.madeUpId(step.serial);
            row.describe(
                    context.name(),
                    job.queue(),
                    engine,
                    nanos,
                    Faults.inTrace(fault),
                    last ? step.request.deadlineNanos : 0);
        }
    }

    private @Nullable Fence submitJob(LiveStep step, JobPart job, @Nullable Fence previous, boolean accepted) {
        step.describeTo(submit, job.queue());
        JobRecord row = step.row;
        if (previous != null) {
            submit.waitFor(previous);
        }
        if (row != null && !previousId.isEmpty()) {
            row.after.add(previousId);
            row.awaited.add(previousSerial);
        }
        for (int i = 0; i < job.after().size(); i++) {
            job.after().get(i).awaitNewest(submit, row);
        }
        previousId = row == null ? "" : row.id;
        previousSerial = step.serial;
        return accepted ? context.submit(submit) : null;
    }
}
