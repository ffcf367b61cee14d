/** Bounds on sums of natural numbers, solved in time that does not grow with the numbers. */
@NullMarked
package org.gsq.internal.engine.game.arithmetic;

import org.jspecify.annotations.NullMarked;
