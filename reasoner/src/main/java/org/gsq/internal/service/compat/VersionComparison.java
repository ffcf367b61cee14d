package org.gsq.internal.service.compat;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.spi.Obligation;

/**
 * Compares two versions. Groups are taken apart here, down to pairs of schemas or of documents. It
 * runs on a {@link DeepStack}.
 */
public final class VersionComparison {
  private final Terms terms;
  private final Map<Boolean, Findings> directions = new TreeMap<>();

  private VersionComparison(Terms terms, Consumer<Finding> listener) {
    this.terms = terms;
    if (terms.backward()) {
      directions.put(false, new Findings(listener));
    }
    if (terms.forward()) {
      directions.put(true, new Findings(listener));
    }
  }

  /**
   * Hands on each finding as it is made, or throws an {@link InputError} if the two cannot be
   * compared at all.
   */
  public static void run(Version old, Version current, Terms terms, Consumer<Finding> listener) {
    if (!new VersionComparison(terms, listener).compare(old, current, "")) {
      throw new InputError(current.name(), "there is no schema to compare");
    }
  }

  /** Tells whether there was anything to compare. */
  private boolean compare(Version old, Version current, String member) {
    Version before = lone(old, current);
    Version after = lone(current, old);
    if (!before.title().equals(after.title())) {
      throw new InputError(
          current.name(),
          "this is "
              + current.title()
              + ", but "
              + old.name()
              + " is "
              + old.title()
              + "; to compare single schemas, name each after a #");
    }
    if (before instanceof Version.Group first && after instanceof Version.Group second) {
      Set<String> names = new LinkedHashSet<>(first.members().keySet());
      names.addAll(second.members().keySet());
      boolean any = false;
      for (String name : names) {
        any |= compareMember(first, second, name, member.isEmpty() ? name : member + "#" + name);
      }
      return any;
    }
    PairComparison pair = new PairComparison(before, after, member, terms);
    directions.forEach(pair::run);
    return true;
  }

  /**
   * A GSQ file with one schema stands for that schema, unless the other side is a file with
   * several.
   */
  private static Version lone(Version version, Version other) {
    boolean amongSeveral = other instanceof Version.Group group && group.members().size() > 1;
    return version instanceof Version.Group group
            && !group.folder()
            && group.members().size() == 1
            && !amongSeveral
        ? group.members().values().iterator().next().get().version().get()
        : version;
  }

  private boolean compareMember(
      Version.Group old, Version.Group current, String name, String member) {
    try {
      Optional<Version.Member> before =
          Optional.ofNullable(old.members().get(name)).map(Supplier::get);
      Optional<Version.Member> after =
          Optional.ofNullable(current.members().get(name)).map(Supplier::get);
      if (Stream.of(before, after)
          .flatMap(Optional::stream)
          .noneMatch(Version.Member::holdsSchemas)) {
        return false;
      } else if (before.isPresent() && after.isPresent()) {
        return compare(before.get().version().get(), after.get().version().get(), member);
      }
      Position place = before.or(() -> after).orElseThrow().position();
      directions.forEach(
          (forward, findings) -> {
            Finding.Heading heading = new Finding.Heading(place.file(), forward, member, "");
            if (forward == after.isPresent()) {
              findings.difference(
                  heading,
                  new Obligation.Difference(
                      "",
                      place,
                      "the "
                          + (forward ? "old" : "new")
                          + " version has no "
                          + (old.folder() ? "such file" : "schema of this name"),
                      "",
                      "missing"));
            } else {
              findings.close(heading, null);
            }
          });
    } catch (InputError e) {
      directions.forEach(
          (forward, findings) ->
              findings.error(new Finding.Heading(current.name(), forward, member, ""), e));
    }
    return true;
  }
}
