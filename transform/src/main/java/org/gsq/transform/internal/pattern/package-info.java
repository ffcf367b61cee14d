/** Patterns: their syntax, matching, containment and results. */
@NullMarked
package org.gsq.transform.internal.pattern;

import org.jspecify.annotations.NullMarked;
