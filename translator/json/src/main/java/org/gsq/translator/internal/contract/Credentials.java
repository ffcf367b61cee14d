package org.gsq.translator.internal.contract;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gsq.internal.base.text.Quoting;
import org.gsq.translator.internal.json.JsonValue;

/**
 * One way to be let into an operation: all the schemes that a request must use. With none, anyone
 * may call it.
 */
record Credentials(List<Scheme> schemes) {
  /**
   * A security scheme by what it means, whatever its name.
   *
   * @param flows the ways to get a token
   */
  record Scheme(String name, String kind, Set<String> flows, Set<String> scopes) {}

  private static final Map<String, String> SWAGGER_FLOWS =
      Map.of("application", "clientCredentials", "accessCode", "authorizationCode");

  /** Returns the object that has the operation's security requirements. */
  static JsonValue owner(ApiOperation operation) {
    return operation.value().get("security") != null || operation.outgoing()
        ? operation.value()
        : operation.api().root;
  }

  /** Returns the ways into an operation, of which a request takes one. */
  static List<Credentials> of(ApiOperation operation) {
    List<Credentials> ways =
        Fields.list(owner(operation), "security").stream()
            .map(
                requirement ->
                    new Credentials(
                        Fields.asObject(requirement).members().keySet().stream()
                            .map(
                                name ->
                                    scheme(
                                        operation.api(), name, Set.copyOf(requirement.texts(name))))
                            .toList()))
            .toList();
    return ways.isEmpty() ? List.of(new Credentials(List.of())) : ways;
  }

  private static Scheme scheme(ApiDocument api, String name, Set<String> scopes) {
    JsonValue written =
        (api.swagger
                ? api.members(api.root, "securityDefinitions")
                : Fields.optional(api.root, "components")
                    .map(components -> api.members(components, "securitySchemes"))
                    .orElse(Map.of()))
            .get(name);
    if (written == null) {
      return new Scheme(name, "named " + name, Set.of(), scopes);
    }
    JsonValue scheme = api.resolve(written);
    Set<String> flows = new HashSet<>();
    scheme.members("flows").forEach((flow, urls) -> flows.add(flow(flow, urls)));
    scheme
        .text("flow")
        .ifPresent(flow -> flows.add(flow(SWAGGER_FLOWS.getOrDefault(flow, flow), scheme)));
    String type = Fields.text(scheme, "type");
    String kind =
        switch (type) {
          case "basic" -> "http basic";
          case "http" -> "http " + Fields.text(scheme, "scheme").toLowerCase(Locale.ROOT);
          case "apiKey" ->
              Fields.text(scheme, "in").equals("header")
                  ? "header " + Fields.text(scheme, "name").toLowerCase(Locale.ROOT)
                  : Fields.text(scheme, "in") + " " + Fields.text(scheme, "name");
          default -> type + " " + scheme.text("openIdConnectUrl").orElse("");
        };
    return new Scheme(name, kind, flows, scopes);
  }

  private static String flow(String name, JsonValue urls) {
    return name
        + " "
        + urls.text("authorizationUrl").orElse("")
        + " "
        + urls.text("tokenUrl").orElse("");
  }

  /** Tells whether a request with these credentials has all that some others ask for. */
  boolean meets(Credentials asked) {
    return asked.schemes.stream()
        .allMatch(
            wanted ->
                schemes.stream()
                    .anyMatch(
                        own ->
                            own.kind().equals(wanted.kind())
                                && wanted.flows().containsAll(own.flows())
                                && own.scopes().containsAll(wanted.scopes())));
  }

  @Override
  public String toString() {
    return schemes.isEmpty()
        ? "no credentials"
        : schemes.stream()
            .map(
                scheme ->
                    Quoting.string(scheme.name())
                        + (scheme.scopes().isEmpty()
                            ? ""
                            : " for "
                                + Quoting.escaped(
                                    String.join(", ", new TreeSet<>(scheme.scopes())))))
            .collect(Collectors.joining(" and "));
  }
}
