package org.gsq;

import org.gsq.internal.base.DeepStack;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Claim;

/** An {@code assert} line of a file. {@link Reasoner#check} tells whether it holds. */
public final class Assertion extends Handle<Claim> {
  Assertion(Claim claim) {
    super(claim);
  }

  /** Returns the name that the file gives the assertion, or else what it asserts. */
  public String name() {
    String name = Handles.open(this).name();
    return name != null ? name : toString().substring("assert ".length());
  }

  /** Returns the name of the file that holds the assertion. */
  public String file() {
    return Handles.open(this).position().file();
  }

  /** Returns the line on which the assertion starts, counted from 1. */
  public int line() {
    return Handles.open(this).position().line();
  }

  /** Returns the assertion in GSQ syntax. */
  @Override
  public String toString() {
    return DeepStack.call(() -> Printer.text(Handles.open(this)));
  }
}
