package org.gsq.translator.internal.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.Obligation;

/** Pairs the operations of two OpenAPI documents, by method and path. */
final class ApiComparison {
  private final ApiDocument to;
  private final Bundle.Sides sides;
  private final List<Obligation> found = new ArrayList<>();
  private final Map<String, List<ApiOperation>> byShape;

  private ApiComparison(ApiDocument to, Bundle.Sides sides) {
    this.to = to;
    this.sides = sides;
    byShape =
        to.operations.stream()
            .collect(Collectors.groupingBy(operation -> ApiOperation.shape(operation.name())));
  }

  /** Returns what one document must meet to serve the clients of another. */
  static List<Obligation> of(ApiDocument from, ApiDocument to, Bundle.Sides sides) {
    ApiComparison comparison = new ApiComparison(to, sides);
    from.unreadable.forEach(
        (path, error) -> comparison.found.add(new Obligation.Unreadable(path, error)));
    for (ApiOperation operation : from.operations) {
      try {
        comparison.compare(operation);
      } catch (InputError e) {
        comparison.found.add(new Obligation.Unreadable(operation.name(), e));
      }
    }
    return comparison.found;
  }

  private void compare(ApiOperation old) {
    String key = ApiOperation.shape(old.name());
    List<ApiOperation> alike = byShape.getOrDefault(key, List.of());
    Optional<ApiOperation> byPath =
        alike.stream()
            .filter(other -> other.path().equals(old.path()))
            .findFirst()
            .or(() -> alike.stream().findFirst());
    // A prefix may have moved between the servers and the paths.
    ApiOperation next =
        byPath
            .filter(other -> sameAddress(old, other))
            .or(
                () ->
                    to.operations.stream()
                        .filter(
                            other ->
                                !old.outgoing()
                                    && other.method().equals(old.method())
                                    && sameAddress(old, other))
                        .findFirst())
            .or(() -> byPath)
            .orElse(null);
    InputError fault =
        to.unreadable.get(ApiOperation.shape(old.caller()) + ApiOperation.shape(old.path()));
    if (next == null && fault != null) {
      throw fault;
    } else if (next == null) {
      // A callback goes with its operation.
      if (old.caller().isEmpty()
          || byShape.containsKey(
              ApiOperation.shape(old.caller().replaceFirst(" callback \\z", "")))) {
        found.add(
            new Obligation.Difference(
                old.name(),
                old.value().position(),
                "the " + sides.to() + " document has no such operation",
                old.method() + " " + old.path(),
                key));
      }
      return;
    }
    if (!old.outgoing()) {
      compareServers(old, next);
    }
    MessageComparison.add(old, next, sides, found);
  }

  private static boolean sameAddress(ApiOperation one, ApiOperation other) {
    return !Collections.disjoint(addresses(one), addresses(other));
  }

  private static List<String> addresses(ApiOperation operation) {
    List<ApiOperation.Server> servers = operation.servers();
    return (servers.isEmpty() ? Stream.of("") : servers.stream().map(ApiOperation.Server::base))
        .map(base -> ApiOperation.shape(operation.caller() + base + operation.path()))
        .toList();
  }

  private void compareServers(ApiOperation old, ApiOperation next) {
    List<ApiOperation.Server> before = old.servers();
    List<ApiOperation.Server> after = next.servers();
    String subject = old.name() + " request";
    if (!before.isEmpty() && !after.isEmpty() && !sameAddress(old, next)) {
      String base = Quoting.string(before.get(0).base());
      found.add(
          new Obligation.Difference(
              subject,
              after.get(0).value().position(),
              "the base path is %s in the %s document, and %s in the %s one"
                  .formatted(base, sides.from(), Quoting.string(after.get(0).base()), sides.to()),
              "",
              ApiOperation.shape(old.name()) + " base " + after.get(0).base()));
      return;
    }
    for (ApiOperation.Server server : before) {
      String address = ApiOperation.shape(server.base() + old.path());
      if (after.stream()
          .noneMatch(
              other ->
                  other.host().equals(server.host())
                      && ApiOperation.shape(other.base() + next.path()).equals(address))) {
        found.add(
            new Obligation.Note(
                subject,
                new Remark(
                    server.value().position(),
                    "server",
                    "the "
                        + sides.to()
                        + " document does not list the server "
                        + Quoting.string(server.host() + server.base())
                        + ", and that was not checked")));
      }
    }
  }
}
