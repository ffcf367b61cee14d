/** Making witnesses small and readable. */
@NullMarked
package org.gsq.internal.witness;

import org.jspecify.annotations.NullMarked;
