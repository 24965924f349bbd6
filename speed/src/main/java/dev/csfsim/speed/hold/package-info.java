/** The hold model, written once for csfsim's engine and once for each peer. */
@NullMarked
package dev.csfsim.speed.hold;

import org.jspecify.annotations.NullMarked;
