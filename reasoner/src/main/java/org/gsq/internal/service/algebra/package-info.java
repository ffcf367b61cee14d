/** Operations that make schemas from schemas, and that compare or cut down data graphs. */
@NullMarked
package org.gsq.internal.service.algebra;

import org.jspecify.annotations.NullMarked;
