/** UnCAL and UnQL: syntax, the check of markers, and evaluation. */
@NullMarked
package org.gsq.transform.internal.uncal;

import org.jspecify.annotations.NullMarked;
