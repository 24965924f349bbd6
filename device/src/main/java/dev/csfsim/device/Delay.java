package dev.csfsim.device;

import dev.csfsim.events.EventLoop;
import dev.csfsim.events.Phase;
import dev.csfsim.events.Work;

/** Where the kernel would sleep: carries on with the next step of a sequence after some virtual time. */
final class Delay {
    private final Work<Runnable> timer;
    private Runnable next = () -> {};

    Delay(EventLoop loop, String name) {
        this.timer = loop.work(name, Phase.TIMER, () -> next.run());
    }

    void after(long nanos, Runnable step) {
        if (timer.isPending()) {
            throw new IllegalStateException("two sequences wait on one delay");
        }
        next = step;
        timer.queueIn(nanos);
    }
}
