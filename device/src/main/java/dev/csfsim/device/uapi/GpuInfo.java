package dev.csfsim.device.uapi;

/**
 * DEV_QUERY's description of the GPU.
 *
 * @param asPresent a bit for each address space, the firmware's included
 */
public record GpuInfo(long gpuId, long shaderPresent, long tilerPresent, long asPresent, int vaBits) {}
