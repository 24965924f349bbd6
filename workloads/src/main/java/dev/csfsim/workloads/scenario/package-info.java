/** A scenario as immutable records: the device, the clients and what is expected of them. */
package dev.csfsim.workloads.scenario;
