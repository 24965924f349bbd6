package dev.csfsim.speed.hold;

/** The yardstick: a binary heap of primitives, ordered by time and then by sequence, and a switch. */
public final class BareHold extends Hold {
    private final long[] times;
    private final long[] sequences;
    private final int[] kinds;
    private int size;
    private long sequence;
    private long now;

    public BareHold(int timers) {
        times = new long[2 * timers];
        sequences = new long[2 * timers];
        kinds = new int[2 * timers];
        for (int i = 0; i < timers; i++) {
            push(delay(), kind());
        }
    }

    @Override
    void resume() {
        while (!isDone()) {
            now = times[0];
            int kind = kinds[0];
            pop();
            switch (kind) {
                case 0 -> fire(0);
                case 1 -> fire(1);
                case 2 -> fire(2);
                case 3 -> fire(3);
                case 4 -> fire(4);
                case 5 -> fire(5);
                case 6 -> fire(6);
                case 7 -> fire(7);
                default -> record(now, FOLLOW_UP);
            }
        }
    }

    private void fire(int kind) {
        record(now, kind);
        push(now + delay(), kind());
        if (postsFollowUp()) {
            push(now, FOLLOW_UP);
        }
    }

    private void push(long time, int kind) {
        int index = size++;
        // The newest sequence loses every tie, so times alone decide.
        while (index > 0 && time < times[(index - 1) / 2]) {
            move((index - 1) / 2, index);
            index = (index - 1) / 2;
        }
        times[index] = time;
        sequences[index] = sequence++;
        kinds[index] = kind;
    }

    private void pop() {
        int last = --size;
        int index = 0;
        for (int child = 1; child < size; child = 2 * index + 1) {
            if (child + 1 < size && isBefore(child + 1, child)) {
                child++;
            }
            if (isBefore(last, child)) {
                break;
            }
            move(child, index);
            index = child;
        }
        move(last, index);
    }

    private boolean isBefore(int a, int b) {
        return times[a] < times[b] || (times[a] == times[b] && sequences[a] < sequences[b]);
    }

    private void move(int from, int to) {
        times[to] = times[from];
        sequences[to] = sequences[from];
        kinds[to] = kinds[from];
    }
}
