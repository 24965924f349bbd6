package dev.csfsim.bench.result;

/** A job that had not finished when the run ended, and what it was waiting for. */
public record WaitingJob(String client, int group, int queue, String waitsFor) {}
