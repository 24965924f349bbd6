package dev.csfsim.scheduler;

/**
 * Later kernels: the driver owns the timer. It runs while the queue has jobs and a slot, and each completion refills
 * it. Off slot it runs only for a blocked queue in a group that is idle as a whole.
 */
final class MainlineJobTimeout extends JobTimeout {
    private boolean paused = true;
    private long remainingJiffies;

    MainlineJobTimeout(Scheduler scheduler, Queue queue) {
        super(scheduler, queue);
        remainingJiffies = fullJiffies;
    }

    @Override
    void pushed() {
        if (queue.group.isResident()) {
            resume();
        }
    }

    @Override
    void completed() {
        remainingJiffies = fullJiffies;
        if (queue.inFlight.isEmpty()) {
            timer.cancel();
            paused = true;
        } else if (!paused) {
            timer.rearm(fullJiffies);
        }
    }

    @Override
    void placed() {
        if (!queue.stream.isEmpty()) {
            resume();
        }
    }

    @Override
    void evicted() {
        boolean waitsAlone = queue.group.isBlocked(queue.index) && !queue.group.hasRunnableQueue();
        if (!waitsAlone) {
            stop();
        }
    }

    @Override
    void stop() {
        if (!paused) {
            remainingJiffies = Math.max(0, jiffiesLeft());
            timer.cancel();
            paused = true;
        }
    }

    @Override
    void restart() {
        if (queue.group.canRun() && queue.group.isBlocked(queue.index)) {
            resume();
        }
    }

    private void resume() {
        if (paused) {
            timer.rearm(remainingJiffies);
            paused = false;
        }
    }
}
