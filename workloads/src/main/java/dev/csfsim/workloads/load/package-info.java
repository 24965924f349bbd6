/** Turns scenario files, assignments and builders into checked scenarios, or into every error at once. */
package dev.csfsim.workloads.load;
