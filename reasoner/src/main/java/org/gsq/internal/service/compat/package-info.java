/** Compares two versions of a schema: the breaks, and the changes that no verdict covers. */
@NullMarked
package org.gsq.internal.service.compat;

import org.jspecify.annotations.NullMarked;
