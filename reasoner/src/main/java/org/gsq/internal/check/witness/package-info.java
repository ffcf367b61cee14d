/** Making witnesses small and readable. */
@NullMarked
package org.gsq.internal.check.witness;

import org.jspecify.annotations.NullMarked;
