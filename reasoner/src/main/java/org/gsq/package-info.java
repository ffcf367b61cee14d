/**
 * Loads schemas and queries, and proves things about them. Start at {@link org.gsq.Gsq} and {@link
 * org.gsq.Reasoner}. All objects but builders are immutable and safe to share between threads.
 */
@NullMarked
package org.gsq;

import org.jspecify.annotations.NullMarked;
