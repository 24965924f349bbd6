package dev.csfsim.device.uapi;

/**
 * One queue of a new group.
 *
 * @param priority 0 to 15, among the queues of its group
 * @param ringBytes a power of two from 4 KiB to 64 KiB
 */
public record QueueCreate(int priority, int ringBytes) {
    /** The queue that Mesa asks for. */
    public static final QueueCreate DEFAULT = new QueueCreate(1, 64 * 1024);
}
