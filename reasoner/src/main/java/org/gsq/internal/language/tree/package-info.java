/** The immutable syntax trees of the GSQ language. */
@NullMarked
package org.gsq.internal.language.tree;

import org.jspecify.annotations.NullMarked;
