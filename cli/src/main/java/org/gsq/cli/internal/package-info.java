/** The commands, each a thin layer over the public API, and their reports. */
@NullMarked
package org.gsq.cli.internal;

import org.jspecify.annotations.NullMarked;
