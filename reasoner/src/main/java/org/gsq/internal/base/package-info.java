/** What all else stands on: budgets, limits, deep stacks and small data structures. */
@NullMarked
package org.gsq.internal.base;

import org.jspecify.annotations.NullMarked;
