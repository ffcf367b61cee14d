/**
 * What patterns and UnCAL share: computed labels, automata for paths, and graphs under
 * construction.
 */
@NullMarked
package org.gsq.transform.internal.common;

import org.jspecify.annotations.NullMarked;
