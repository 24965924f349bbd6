package dev.csfsim.traces.igt;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.RandomStream;
import dev.csfsim.firmware.Engine;
import dev.csfsim.traces.JobFault;
import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.wsim.WsimHost;
import dev.csfsim.traces.wsim.WsimProgram;
import dev.csfsim.traces.wsim.WsimRunner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a program on a GPU whose queues never compete. It gives {@code import} its rows, and finds a program that
 * would wait for ever. A job trace has no fences of its own, so a batch behind one is submitted when that signals.
 */
final class DryRun implements WsimHost<DryRun.Node> {
    private record Job(int context, int queue, Engine engine, long durationNanos, List<Node> after) {}

    /** A job or a fence. Its times are settled once everything that it waits for has been. */
    static final class Node {
        private final List<Node> waiters = new ArrayList<>();
        private @Nullable Job job;
        private int id;
        private int unsettled;
        private long submitNanos;
        private long startNanos;
        private long doneNanos = Long.MAX_VALUE;
    }

    private final WsimProgram program;
    private final List<StepText> texts;
    private final List<Node> jobs = new ArrayList<>();
    private final Map<List<Integer>, Node> tails = new HashMap<>();
    private long now;

    DryRun(WsimProgram program, List<StepText> texts) {
        this.program = program;
        this.texts = texts;
    }

    void addJobsTo(TraceBuilder trace) {
        runOnePass();
        for (Node node : jobs) {
            Job job = Objects.requireNonNull(node.job);
            WsimProgram.Context context = program.contexts().get(job.context());
            int group = trace.group(program.client(), context.name());
            trace.priority(group, context.priority());
            trace.job(node.submitNanos, group, job.queue(), job.engine(), job.durationNanos(), JobFault.NONE);
            job.after().stream().filter(other -> other.job != null).forEach(other -> trace.after(other.id));
        }
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public Node submit(int context, int queue, Engine engine, long durationNanos, List<Node> after) {
        var node = new Node();
        node.job = new Job(context, queue, engine, durationNanos, after);
        node.submitNanos = now;
        node.startNanos = now;
        jobs.add(node);
        node.id = jobs.size();

        var awaited = new ArrayList<>(after);
        Node before = tails.put(List.of(context, queue), node);
        if (before != null) {
            awaited.add(before);
        }
        for (Node other : awaited) {
            if (other.doneNanos == Long.MAX_VALUE) {
                other.waiters.add(node);
                node.unsettled++;
            } else {
                follow(node, other);
            }
        }
        if (node.unsettled == 0) {
            settle(node);
        }
        return node;
    }

    @Override
    public Node newFence() {
        return new Node();
    }

    @Override
    public void signal(Node fence) {
        fence.submitNanos = now;
        fence.startNanos = now;
        settle(fence);
    }

    @Override
    public boolean isDone(Node fence) {
        return fence.doneNanos <= now;
    }

    private void runOnePass() {
        var runner = new WsimRunner<>(program, this, RandomStream.of(1, "gem_wsim import"));
        for (var pause = runner.advance(); !pause.passEnded(); pause = runner.advance()) {
            Node fence = pause.fence();
            now = fence == null ? pause.untilNanos() : fence.doneNanos;
            if (now == Long.MAX_VALUE) {
                throw BadInputException.of(
                        texts.get(runner.lastStep()).place(),
                        "the program waits here for ever: the batch needs a fence that only a later step signals",
                        "move the `a` or `T` step before the wait");
            }
        }
    }

    private static void settle(Node first) {
        var ready = new ArrayDeque<>(List.of(first));
        while (!ready.isEmpty()) {
            Node node = ready.remove();
            node.doneNanos = node.startNanos + (node.job == null ? 0 : node.job.durationNanos());
            for (Node waiter : node.waiters) {
                follow(waiter, node);
                if (--waiter.unsettled == 0) {
                    ready.add(waiter);
                }
            }
        }
    }

    private static void follow(Node node, Node earlier) {
        node.submitNanos = Math.max(node.submitNanos, earlier.submitNanos);
        node.startNanos = Math.max(node.startNanos, earlier.doneNanos);
    }
}
