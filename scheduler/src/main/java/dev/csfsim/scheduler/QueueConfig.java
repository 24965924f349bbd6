package dev.csfsim.scheduler;

/**
 * One queue of a new group.
 *
 * @param priority orders it among the group's queues; 15 is the highest
 */
public record QueueConfig(int priority, int ringBytes) {}
