package org.gsq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gsq.internal.service.oracle.Taxonomy;

/** How some queries and schemas contain one another. */
public final class Hierarchy {
  /** Queries that are equivalent to one another. */
  public static final class Group {
    private final List<Query> members;
    private final List<Group> parents = new ArrayList<>();
    private final List<Group> children = new ArrayList<>();

    private Group(List<Query> members) {
      this.members = members;
    }

    /** Returns the queries, in the order in which they were given. */
    public List<Query> members() {
      return members;
    }

    /** Returns the groups that contain this one, with none in between. */
    public List<Group> parents() {
      return Collections.unmodifiableList(parents);
    }

    /** Returns the groups that this one contains, with none in between. */
    public List<Group> children() {
      return Collections.unmodifiableList(children);
    }
  }

  private final List<Group> groups;
  private final List<Query> unsatisfiable;
  private final Optional<String> doubt;

  Hierarchy(List<Query> queries, Taxonomy taxonomy) {
    this.groups =
        taxonomy.groups().stream()
            .map(members -> new Group(members.stream().map(queries::get).toList()))
            .toList();
    this.unsatisfiable = taxonomy.empty().stream().map(queries::get).toList();
    this.doubt = taxonomy.doubt();
    for (int child = 0; child < groups.size(); child++) {
      for (int parent : taxonomy.parents().get(child)) {
        groups.get(child).parents.add(groups.get(parent));
        groups.get(parent).children.add(groups.get(child));
      }
    }
  }

  /** Returns the groups of the satisfiable queries. */
  public List<Group> groups() {
    return groups;
  }

  /** Returns the queries that nothing satisfies. */
  public List<Query> unsatisfiable() {
    return unsatisfiable;
  }

  /** Returns why some containments may be missing, if any question stayed unknown. */
  public Optional<String> doubt() {
    return doubt;
  }
}
