/** Checks that fail a JUnit test with their evidence. */
@NullMarked
package org.gsq.junit;

import org.jspecify.annotations.NullMarked;
