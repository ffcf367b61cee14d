/** Warnings about what is legal but seldom meant. */
@NullMarked
package org.gsq.internal.lint;

import org.jspecify.annotations.NullMarked;
