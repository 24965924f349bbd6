package dev.csfsim.device.uapi;

/** DEV_QUERY's description of the command-stream interface. */
public record CsifInfo(int csgSlots, int csSlots) {}
