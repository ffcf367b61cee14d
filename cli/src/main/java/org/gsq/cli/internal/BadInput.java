package org.gsq.cli.internal;

/** A fault in what the user typed or named that the library does not see. */
final class BadInput extends RuntimeException {
  BadInput(String message) {
    super(message, null, false, false);
  }
}
