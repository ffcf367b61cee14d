package org.gsq.internal.check.stream;

/**
 * Ends a scan that cannot tell. The document is then parsed, which gives its verdict or its error.
 */
public final class ScanAbandoned extends RuntimeException {
  public ScanAbandoned() {
    super(null, null, false, false);
  }
}
