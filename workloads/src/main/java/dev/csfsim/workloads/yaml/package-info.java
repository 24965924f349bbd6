/** YAML as a small immutable tree in which every node remembers where it was written. */
package dev.csfsim.workloads.yaml;
