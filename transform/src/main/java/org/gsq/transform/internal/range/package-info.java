/** The range of a transformation, conformance to it, and the search for a source. */
@NullMarked
package org.gsq.transform.internal.range;

import org.jspecify.annotations.NullMarked;
