/** The immutable syntax trees of the GSQ language. */
@NullMarked
package org.gsq.internal.model;

import org.jspecify.annotations.NullMarked;
