/** Labels, and the Boolean algebra of the sets of labels that predicates describe. */
@NullMarked
package org.gsq.internal.data.label;

import org.jspecify.annotations.NullMarked;
