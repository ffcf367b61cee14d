/** Small tools that know nothing of GSQ: budgets, graph components, deep recursion. */
@NullMarked
package org.gsq.internal.util;

import org.jspecify.annotations.NullMarked;
