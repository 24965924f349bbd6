package dev.csfsim.speed.hold;

import dev.csfsim.events.EventKind;
import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;
import java.util.List;
import java.util.function.Consumer;

/** The model on csfsim's engine: the timer heap, the Disruptor ring and a Flux for each kind. */
public final class EngineHold extends Hold {
    /** A timer's preallocated events: one of each kind, and its follow-up. */
    private static final class Timer {
        final Work<?>[] events = new Work<?>[KINDS + 1];
    }

    private final EventLoop loop = new EventLoop();

    public EngineHold(int timers) {
        // A lambda apiece, so that the dispatching call site sees many classes, as it does in a real model.
        List<EventKind<Timer>> kinds = List.of(
                handled(timer -> fire(timer, 0)),
                handled(timer -> fire(timer, 1)),
                handled(timer -> fire(timer, 2)),
                handled(timer -> fire(timer, 3)),
                handled(timer -> fire(timer, 4)),
                handled(timer -> fire(timer, 5)),
                handled(timer -> fire(timer, 6)),
                handled(timer -> fire(timer, 7)),
                handled(timer -> count(FOLLOW_UP)));
        for (int i = 0; i < timers; i++) {
            Timer timer = new Timer();
            for (int kind = 0; kind < kinds.size(); kind++) {
                timer.events[kind] = kinds.get(kind).work(timer, Phase.TIMER);
            }
            arm(timer);
        }
    }

    @Override
    void resume() {
        loop.runUntil(Long.MAX_VALUE);
    }

    private EventKind<Timer> handled(Consumer<Timer> handler) {
        return loop.<Timer>kind("hold").onEach(handler);
    }

    private void fire(Timer timer, int kind) {
        count(kind);
        arm(timer);
        if (postsFollowUp()) {
            timer.events[FOLLOW_UP].queue();
        }
    }

    private void arm(Timer timer) {
        long delay = delay();
        timer.events[kind()].queueIn(delay);
    }

    private void count(int kind) {
        record(loop.now(), kind);
        if (isDone()) {
            loop.stop();
        }
    }
}
