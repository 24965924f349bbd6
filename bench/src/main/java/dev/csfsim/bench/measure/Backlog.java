package dev.csfsim.bench.measure;

/** Tells from a client's waiting requests whether they arrive faster than they are served. */
final class Backlog {
    private long due;
    private long waiting;
    private long waitingAtLastArrival;
    private long dueSinceEmpty;

    void arrived() {
        dueSinceEmpty = waiting == 0 ? 1 : dueSinceEmpty + 1;
        waitingAtLastArrival = waiting;
        due++;
        waiting++;
    }

    void left() {
        waiting--;
    }

    /**
     * True if the last arrival found over a twentieth of all requests waiting, and more than two a
     * process, and the backlog had not cleared for the last quarter of the arrivals. A burst or a
     * busy spell fails one of these.
     */
    boolean grows(int processes) {
        return waitingAtLastArrival > Math.max(2L * processes, due / 20) && dueSinceEmpty * 4 >= due;
    }
}
