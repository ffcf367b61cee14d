package org.gsq.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.logic.schema.Unchecked;

/**
 * A document that holds many schemas and says what each is for, such as the description of an API.
 */
public interface Bundle {
  /** How messages call the two versions. */
  record Sides(String from, String to) {
    public Sides swapped() {
      return new Sides(to, from);
    }
  }

  /**
   * Returns what kind of document it is, with its article. Only bundles of one title can be
   * compared.
   */
  String title();

  /** Returns its schemas by name. Reading one may throw an {@link InputError}. */
  Map<String, Supplier<ImportedSchema>> schemas();

  /**
   * Returns one schema that has some of these side by side, so that an analysis meets what they
   * share once.
   */
  ImportedSchema together(Map<String, ImportedSchema> schemas);

  /**
   * Returns what another version must meet to stand in for this one. Those about one subject are
   * adjacent.
   */
  List<Obligation> obligations(Bundle other, Sides sides);

  /** Tells whether its data keeps to the declared fields, unless a user says otherwise. */
  default boolean isDeclaredOnly() {
    return false;
  }

  /** Returns the other files that are mere parts of this document. */
  default Set<Path> parts() {
    return Set.of();
  }

  /** Returns what tells about its unchecked constraints, if some other program enforces them. */
  default Optional<ExternalRules> externalRules() {
    return Optional.empty();
  }

  /** Constraints that we do not check, and that will be enforced all the same. */
  interface ExternalRules {
    boolean binds(Unchecked constraint);

    /** Tells whether a constraint on an object may depend on a field that some words name. */
    boolean concerns(Unchecked constraint, String words);

    /** Tells whether a constraint applies to new data, and not just to changes of data. */
    boolean rejectsData(Unchecked constraint);
  }
}
