package org.gsq.internal.spi;

import java.util.function.Supplier;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;

/** One thing that must hold between two versions of a {@link Bundle}, or that is seen not to. */
public sealed interface Obligation {
  /** Returns what it is about, such as an operation and a direction. */
  String subject();

  /**
   * The second version's schema must accept all that the first one's does, or the reverse.
   *
   * @param part where in the subject the schemas apply, or an empty string
   * @param scope what tells its breaks from those of the same rule elsewhere in the document
   */
  record Inclusion(
      String subject,
      String part,
      String scope,
      Supplier<ImportedSchema> from,
      Supplier<ImportedSchema> to,
      boolean reversed)
      implements Obligation {}

  /**
   * A break that takes no reasoning.
   *
   * @param example what one version allows and the other does not, or an empty string
   * @param identity what tells it from the other breaks in the document
   */
  record Difference(
      String subject, Position position, String problem, String example, String identity)
      implements Obligation {}

  /** A change that may or may not be a break. */
  record Doubt(String subject, Position position, String reason) implements Obligation {}

  /** A change that no verdict covers. */
  record Note(String subject, Remark remark) implements Obligation {}

  /** The subject cannot be compared. */
  record Unreadable(String subject, InputError error) implements Obligation {}

  /** Nothing more is asked of the subject. */
  record Met(String subject) implements Obligation {}
}
