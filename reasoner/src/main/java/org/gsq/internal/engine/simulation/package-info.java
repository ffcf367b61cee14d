/** The polynomial algorithms for schemas with local constraints: rnec, rin and subs. */
@NullMarked
package org.gsq.internal.engine.simulation;

import org.jspecify.annotations.NullMarked;
