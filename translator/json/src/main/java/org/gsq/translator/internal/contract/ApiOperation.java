package org.gsq.translator.internal.contract;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.translator.internal.json.JsonValue;

/**
 * One operation, in the terms of OpenAPI 3. Its parts are read when they are asked for, which may
 * throw an {@link InputError}.
 *
 * @param caller words for the operation that this is a callback of, or an empty string
 * @param items the path item, and the reference to it if there is one
 * @param outgoing whether the API sends its requests, as for a webhook
 */
record ApiOperation(
    ApiDocument api,
    String caller,
    String method,
    String path,
    List<JsonValue> items,
    JsonValue value,
    boolean outgoing) {
  private static final Pattern TEMPLATE = Pattern.compile("\\{([^}$]*)}");

  /** The headers that OpenAPI 3 describes in other ways, and ignores as parameters. */
  private static final Set<String> RESERVED = Set.of("accept", "content-type", "authorization");

  /** A request body. Without content there is none. */
  record Body(JsonValue value, boolean required, Map<String, Payload> content) {}

  record Response(
      JsonValue value, Map<String, Payload> content, Map<String, ApiParameter> headers) {}

  /** Returns a path without the names of its templates. */
  static String shape(String path) {
    return TEMPLATE.matcher(path).replaceAll("{}");
  }

  String name() {
    return caller + method + " " + path;
  }

  /**
   * Returns the parameters by what identifies each: its place and name or, in the path, its
   * position.
   */
  Map<String, ApiParameter> parameters() {
    List<String> templates =
        TEMPLATE.matcher(path).results().map(template -> template.group(1)).toList();
    Map<String, ApiParameter> found = new TreeMap<>();
    for (JsonValue parameter : declared().values()) {
      String place = Fields.text(parameter, "in");
      String name = Fields.text(parameter, "name");
      String key =
          place.equals("header")
              ? name.toLowerCase(Locale.ROOT)
              : place.equals("path") && templates.contains(name)
                  ? String.valueOf(templates.indexOf(name))
                  : name;
      if (!place.matches(
          api.swagger ? "path|query|header|body|formData" : "path|query|header|cookie")) {
        throw requireNonNull(parameter.get("in"))
            .position()
            .error("a parameter cannot be in " + Quoting.string(place));
      } else if (!place.matches("body|formData")
          && (api.swagger || !place.equals("header") || !RESERVED.contains(key))) {
        found.put(place + " " + key, ApiParameter.of(api, parameter, place, name));
      }
    }
    for (int i = 0; i < templates.size() && !outgoing; i++) {
      found.putIfAbsent(
          "path " + i, ApiParameter.of(api, value.implying(Map.of()), "path", templates.get(i)));
    }
    return found;
  }

  /** The operation's own parameters replace those of its path. */
  private Map<String, JsonValue> declared() {
    Map<String, JsonValue> found = new LinkedHashMap<>();
    Stream.concat(items.stream(), Stream.of(value))
        .flatMap(owner -> Fields.list(owner, "parameters").stream())
        .map(api::resolve)
        .forEach(
            parameter -> {
              String place = Fields.text(parameter, "in");
              String name = Fields.text(parameter, "name");
              found.put(
                  place
                      + " "
                      + (place.equals("body")
                          ? ""
                          : place.equals("header") ? name.toLowerCase(Locale.ROOT) : name),
                  parameter);
            });
    return found;
  }

  Body body() {
    if (!api.swagger) {
      return Fields.optional(value, "requestBody")
          .map(api::resolve)
          .map(body -> new Body(body, Fields.flag(body, "required", false), content(body)))
          .orElse(new Body(value, false, Map.of()));
    }
    JsonValue body = declared().get("body ");
    if (body != null) {
      return new Body(
          body,
          Fields.flag(body, "required", false),
          each(mediaTypes("consumes"), "application/json", Payload.of(body, api.document)));
    }
    Map<String, JsonValue> form = formFields();
    Stream<String> types = mediaTypes("consumes").filter(type -> type.contains("form"));
    return new Body(
        value,
        form.values().stream().anyMatch(field -> field.isSet("required")),
        form.isEmpty()
            ? Map.of()
            : each(
                types,
                "application/x-www-form-urlencoded",
                new Payload(value, view -> api.document.form(value, form))));
  }

  /** Returns the form parameters of Swagger, by name. */
  Map<String, JsonValue> formFields() {
    Map<String, JsonValue> form = new TreeMap<>();
    declared()
        .forEach(
            (key, field) -> {
              if (key.startsWith("formData ")) {
                form.put(Fields.text(field, "name"), field);
              }
            });
    return form;
  }

  /**
   * Returns the responses by status, which may be a range such as {@code 4XX}, or {@code DEFAULT}.
   */
  Map<String, Response> responses() {
    Map<String, Response> found = new TreeMap<>();
    api.members(value, "responses")
        .forEach(
            (status, written) -> {
              JsonValue response = api.resolve(written);
              Map<String, ApiParameter> headers = new TreeMap<>();
              api.members(response, "headers")
                  .forEach(
                      (name, header) ->
                          headers.put(
                              name.toLowerCase(Locale.ROOT),
                              ApiParameter.of(api, api.resolve(header), "header", name)));
              headers.remove("content-type");
              Map<String, Payload> content =
                  !api.swagger
                      ? content(response)
                      : response.get("schema") == null
                          ? Map.of()
                          : each(
                              mediaTypes("produces"),
                              "application/json",
                              Payload.of(response, api.document));
              found.put(status.toUpperCase(Locale.ROOT), new Response(response, content, headers));
            });
    return found;
  }

  private Map<String, Payload> content(JsonValue owner) {
    Map<String, Payload> content = new TreeMap<>();
    api.members(owner, "content")
        .forEach(
            (type, media) ->
                content.put(Payload.mediaType(type), Payload.of(api.resolve(media), api.document)));
    return content;
  }

  private Stream<String> mediaTypes(String key) {
    return (value.get(key) != null ? value : api.root).texts(key).stream().map(Payload::mediaType);
  }

  private static Map<String, Payload> each(Stream<String> types, String fallback, Payload payload) {
    Map<String, Payload> content = new TreeMap<>();
    types.forEach(type -> content.put(type, payload));
    return content.isEmpty() ? Map.of(fallback, payload) : content;
  }

  /**
   * A server as a document lists it: its scheme and host, which may be empty, and its path without
   * a slash at the end.
   */
  record Server(JsonValue value, String host, String base) {}

  /** Returns the servers that offer the operation, as far as the document tells. */
  List<Server> servers() {
    if (api.swagger) {
      String host = api.root.text("host").orElse("");
      return Stream.of("basePath", "host")
          .map(api.root::get)
          .filter(Objects::nonNull)
          .limit(1)
          .map(
              cause ->
                  server(
                      cause,
                      (host.isEmpty() ? "" : "//" + host) + api.root.text("basePath").orElse("")))
          .toList();
    }
    return Stream.of(value, items.get(items.size() - 1), items.get(0), api.root)
        .map(owner -> Fields.list(owner, "servers"))
        .filter(servers -> !servers.isEmpty())
        .findFirst()
        .orElse(List.of())
        .stream()
        .map(
            server ->
                server(
                    server,
                    TEMPLATE
                        .matcher(Fields.text(server, "url"))
                        .replaceAll(
                            variable ->
                                Matcher.quoteReplacement(
                                    Optional.ofNullable(
                                            server.members("variables").get(variable.group(1)))
                                        .flatMap(own -> own.text("default"))
                                        .orElse(variable.group())))))
        .toList();
  }

  private static Server server(JsonValue value, String url) {
    String rest = url.replaceFirst("^([^/]*:)?//[^/]*", "");
    return new Server(
        value,
        StringUtils.substringAfter(url.substring(0, url.length() - rest.length()), "//"),
        StringUtils.stripEnd(rest, "/"));
  }
}
