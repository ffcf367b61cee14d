package org.gsq.internal.language.tree;

import org.gsq.internal.base.text.Position;

/** A part of a syntax tree that knows where it is written. */
interface Placed {
  Position position();
}
