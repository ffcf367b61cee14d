/** Runs whole suites of assertions through GSQ and through HermiT, side by side. */
@NullMarked
package org.gsq.benchmarks;

import org.jspecify.annotations.NullMarked;
