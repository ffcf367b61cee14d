/** Simulation and bisimulation between data graphs. Neither counts parallel edges. */
@NullMarked
package org.gsq.internal.similarity;

import org.jspecify.annotations.NullMarked;
