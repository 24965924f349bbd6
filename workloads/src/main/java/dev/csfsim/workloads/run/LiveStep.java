package dev.csfsim.workloads.run;

import dev.csfsim.device.uapi.QueueSubmit;
import dev.csfsim.events.Fence;
import dev.csfsim.events.FenceWaiter;
import dev.csfsim.firmware.CommandBuffer;
import org.jspecify.annotations.Nullable;

/** A job or a bind of a request in flight. Pooled. */
final class LiveStep extends FenceWaiter {
    final CommandBuffer commands = new CommandBuffer();
    private final Requests requests;

    LiveRequest request;
    boolean isJob;
    long serial;

    /** Null if the driver refused the step, and once the step has ended. */
    @Nullable
    Fence fence;

    @Nullable
    JobRecord row;

    @Nullable
    LiveStep next;

    LiveStep(Requests requests, LiveRequest request) {
        this.requests = requests;
        this.request = request;
    }

    /** Fills in a submit for this job, with its request's deadline as the hint for policies. */
    void describeTo(QueueSubmit submit, int queue) {
        submit.reset(queue, commands).tag(request.number);
        if (request.deadlineNanos > 0) {
            submit.deadline(Stage.later(request.dueNanos, request.deadlineNanos));
        }
    }

    @Override
    protected void signalled(Fence signalled) {
        requests.stepEnded(this, signalled);
    }
}
