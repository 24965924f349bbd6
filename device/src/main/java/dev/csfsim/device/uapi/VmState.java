package dev.csfsim.device.uapi;

/** The answer of VM_GET_STATE. */
public enum VmState {
    USABLE,
    /** An asynchronous bind failed, so the VM accepts only synchronous unmaps. */
    UNUSABLE
}
