/** Benchmarks, and the command that runs each beside its peer and prints the ratios. */
@NullMarked
package dev.csfsim.speed;

import org.jspecify.annotations.NullMarked;
