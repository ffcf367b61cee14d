/** Schemas of any language as lists of rules, for explaining and comparing them. */
@NullMarked
package org.gsq.internal.logic.schema;

import org.jspecify.annotations.NullMarked;
