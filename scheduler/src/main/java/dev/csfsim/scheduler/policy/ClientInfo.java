package dev.csfsim.scheduler.policy;

/**
 * The process that owns a group.
 *
 * @param id its number in the run, from 0
 * @param weight its share beside others of its priority, for policies that have shares
 */
public record ClientInfo(int id, String name, int weight) {}
