/** Sweeps on Apache Spark. Spark runs on the class path, so this is no named module. */
@NullMarked
package dev.csfsim.cluster;

import org.jspecify.annotations.NullMarked;
