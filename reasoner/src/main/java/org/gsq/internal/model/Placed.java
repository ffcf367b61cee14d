package org.gsq.internal.model;

import org.gsq.internal.text.Position;

/** A part of a syntax tree that knows where it is written. */
interface Placed {
  Position position();
}
