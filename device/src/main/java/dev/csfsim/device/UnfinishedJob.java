package dev.csfsim.device;

/**
 * A job whose fence has not signalled.
 *
 * @param tag the value that the client gave the job
 * @param waitsFor what holds it up, in words
 */
public record UnfinishedJob(String client, int group, int queue, long tag, String waitsFor) {}
