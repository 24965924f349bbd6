package dev.csfsim.workloads.scenario;

/** A buffer that a client holds mapped for as long as it lives. */
public record BufferSpec(String name, long bytes) {}
