package org.gsq.internal.language.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;

/**
 * The names that a file, with its imports, makes visible. Labels, graphs, and queries together with
 * schemas are three separate spaces of names. A scope changes only while its file is read.
 */
public final class Scope {
  /** A space of names. */
  public enum Space {
    LABEL,
    FORMULA,
    GRAPH;

    public static Space of(Definition definition) {
      return definition instanceof Definition.OfLabel
          ? LABEL
          : definition instanceof Definition.OfGraph ? GRAPH : FORMULA;
    }
  }

  private final Map<Space, Map<String, Definition>> spaces = new EnumMap<>(Space.class);
  private final Map<String, String> prefixes = new LinkedHashMap<>();
  private final List<Definition> own = new ArrayList<>();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();

  public Scope() {
    for (Space space : Space.values()) {
      spaces.put(space, new LinkedHashMap<>());
    }
  }

  public Map<String, Definition> names(Space space) {
    return Collections.unmodifiableMap(requireNonNull(spaces.get(space)));
  }

  /** Returns what the file itself defines, in order. */
  public List<Definition> own() {
    return Collections.unmodifiableList(own);
  }

  public List<Claim> claims() {
    return Collections.unmodifiableList(claims);
  }

  /** Returns the warnings that reading the text gave. */
  public List<Remark> remarks() {
    return Collections.unmodifiableList(remarks);
  }

  public Map<String, String> prefixes() {
    return Collections.unmodifiableMap(prefixes);
  }

  public void define(Definition definition) {
    bind(definition.name(), definition, definition.position());
    own.add(definition);
  }

  public void add(Claim claim) {
    claims.add(claim);
  }

  public void add(Remark remark) {
    remarks.add(remark);
  }

  /** Makes a definition visible under a name; a clash is reported at the given place. */
  public void bind(String name, Definition definition, Position place) {
    Definition earlier =
        requireNonNull(spaces.get(Space.of(definition))).putIfAbsent(name, definition);
    if (earlier != null && earlier != definition) {
      String second = place.equals(definition.position()) ? "" : " and at " + definition.position();
      throw place.error(
          "'"
              + name
              + "' is defined twice: at "
              + earlier.position()
              + (second.isEmpty() ? " and here" : second));
    }
  }

  public void addPrefix(String name, String iri, Position place) {
    String earlier = prefixes.putIfAbsent(name, iri);
    if (earlier != null && !earlier.equals(iri)) {
      throw place.error(
          "the prefix '"
              + name
              + "' stands for both "
              + Quoting.string(earlier)
              + " and "
              + Quoting.string(iri));
    }
  }

  /** Makes all that another scope sees visible here. Its assertions stay its own. */
  public void include(Scope other, Position place) {
    other
        .spaces
        .values()
        .forEach(names -> names.forEach((name, definition) -> bind(name, definition, place)));
    other.prefixes.forEach((name, iri) -> addPrefix(name, iri, place));
  }

  /** Returns all the definitions that are visible, the file's own last and in order. */
  public List<Definition> all() {
    Set<Definition> all = new LinkedHashSet<>();
    spaces.values().forEach(names -> all.addAll(names.values()));
    own.forEach(all::remove);
    all.addAll(own);
    return List.copyOf(all);
  }

  /** Returns the file's own queries and schemas. */
  public List<Definition> ownFormulas() {
    return own.stream().filter(definition -> Space.of(definition) == Space.FORMULA).toList();
  }
}
