package org.gsq.internal.service.export;

import java.util.List;

/**
 * A containment hierarchy by name: groups of equivalent members, the groups directly above each,
 * and the empty members.
 */
public record NamedHierarchy(
    List<List<Member>> groups, List<List<Integer>> parents, List<Member> empty) {
  /** A query or schema, with its definition as text. */
  public record Member(String name, String source) {}
}
