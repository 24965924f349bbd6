package dev.csfsim.firmware;

/** Turns virtual time into work for the streams that run, and keeps how long each engine was busy. */
final class Engines {
    private static final int ANY = Engine.values().length;

    private final Board board;
    private final Tracer tracer;
    private final int[] users = new int[ANY + 1];
    private final long[] busySince = new long[ANY + 1];
    private final long[] busyNanos = new long[ANY + 1];

    Engines(Board board) {
        this.board = board;
        this.tracer = board.tracer();
    }

    /** Lets a stream, which may be running already and then must be settled, do {@code slice} work at a speed. */
    void run(CommandStream stream, long slice, double speed) {
        Cursor cursor = stream.cursor;
        long now = board.now();
        if (!cursor.running) {
            start(stream, now);
        } else if (slice == cursor.slice && speed == cursor.speed) {
            return;
        }
        cursor.slice = slice;
        cursor.speed = speed;
        cursor.since = now;
        long nanos = speed == 1 ? slice : (long) Math.ceil(slice / speed);
        cursor.endAt = nanos >= Cursor.ENDLESS ? Long.MAX_VALUE : now + nanos;
    }

    /** Books the work that a running stream has done up to now. */
    void settle(CommandStream stream) {
        Cursor cursor = stream.cursor;
        long now = board.now();
        long work = cursor.progress(now);
        cursor.since = now;
        cursor.slice -= work;
        cursor.left -= work;
        cursor.done += work;
        stream.job().gpuNanos += work;
        stream.group().settledNanos += work;
    }

    /** Takes a running stream off its engine. It keeps the work that it has done. */
    void stop(CommandStream stream) {
        settle(stream);
        StreamGroup group = stream.group();
        long now = board.now();
        stream.cursor.running = false;
        group.runningStreams--;
        leave(stream.cursor.engine.ordinal(), now);
        leave(ANY, now);
        tracer.engineStopped(now, stream.cursor.engine, group.id(), stream.index(), group.client());
    }

    long busyNanos(Engine engine) {
        return busyNanos(engine.ordinal());
    }

    long busyNanos() {
        return busyNanos(ANY);
    }

    private long busyNanos(int meter) {
        return busyNanos[meter] + (users[meter] > 0 ? board.now() - busySince[meter] : 0);
    }

    private void start(CommandStream stream, long now) {
        StreamGroup group = stream.group();
        CommandBuffer job = stream.job();
        if (job.startNanos < 0) {
            job.startNanos = now;
            tracer.jobStarted(now, group.id(), stream.index(), stream.completed() + 1, group.client());
        }
        stream.cursor.running = true;
        group.runningStreams++;
        enter(stream.cursor.engine.ordinal(), now);
        enter(ANY, now);
        tracer.engineStarted(now, stream.cursor.engine, group.id(), stream.index(), group.client());
    }

    private void enter(int meter, long now) {
        if (users[meter]++ == 0) {
            busySince[meter] = now;
        }
    }

    private void leave(int meter, long now) {
        if (--users[meter] == 0) {
            busyNanos[meter] += now - busySince[meter];
        }
    }
}
