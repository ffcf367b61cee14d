package org.gsq.translator;

/** How an {@link Export} is put into OWL. */
public enum OwlStyle {
  /**
   * For proofs: edges are individuals, and a reasoner's verdicts carry over. This is the default.
   */
  REIFIED,
  /** For reading: fields are properties, and values are literals. It says what it leaves out. */
  DIRECT
}
