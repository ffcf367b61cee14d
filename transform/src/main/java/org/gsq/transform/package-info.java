/** Queries that return data: patterns, graph construction, and UnCAL with its ranges. */
@NullMarked
package org.gsq.transform;

import org.jspecify.annotations.NullMarked;
