/** The entry point of the gsq command. */
@NullMarked
package org.gsq.cli;

import org.jspecify.annotations.NullMarked;
