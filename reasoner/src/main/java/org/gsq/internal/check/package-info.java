/** The model checker, and conformance with an explanation of each failure. */
@NullMarked
package org.gsq.internal.check;

import org.jspecify.annotations.NullMarked;
