package org.gsq.translator.internal.contract;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.Obligation;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.SchemaDocument;

/**
 * Says what it takes for one version of an operation to take the requests, or the responses, that
 * another version sends.
 */
final class MessageComparison {
  private final ApiOperation sender;
  private final ApiOperation receiver;
  private final String senderName;
  private final String receiverName;
  private final String subject;
  private final String scope;

  /** Whether the API sends the message, so that the later version is the sender. */
  private final boolean reversed;

  private final List<Obligation> found;

  private MessageComparison(
      ApiOperation from,
      ApiOperation to,
      Bundle.Sides sides,
      boolean response,
      List<Obligation> found) {
    reversed = response != from.outgoing();
    sender = reversed ? to : from;
    receiver = reversed ? from : to;
    senderName = "the " + (reversed ? sides.to() : sides.from()) + " version";
    receiverName = "the " + (reversed ? sides.from() : sides.to()) + " version";
    subject = from.name() + (response ? " response" : " request");
    scope = ApiOperation.shape(subject);
    this.found = found;
  }

  /** Adds the obligations for the requests of an operation, and then those for its responses. */
  static void add(ApiOperation from, ApiOperation to, Bundle.Sides sides, List<Obligation> found) {
    for (boolean response : List.of(false, true)) {
      MessageComparison message = new MessageComparison(from, to, sides, response, found);
      try {
        if (response) {
          message.responses();
        } else {
          message.request();
        }
        found.add(new Obligation.Met(message.subject));
      } catch (InputError e) {
        found.add(new Obligation.Unreadable(message.subject, e));
      }
    }
  }

  private void request() {
    List<Credentials> asked = Credentials.of(receiver);
    for (Credentials way : Credentials.of(sender)) {
      if (asked.stream().noneMatch(way::meets)) {
        JsonValue owner = Credentials.owner(receiver);
        differ(
            Objects.requireNonNullElse(owner.get("security"), owner),
            receiverName
                + " asks for "
                + StringUtils.join(asked, ", or ")
                + (asked.stream().anyMatch(other -> other.toString().equals(way.toString()))
                    ? ", which it defines differently"
                    : ""),
            "a request with " + way,
            "security " + way + " " + asked);
      }
    }
    parameters(sender.parameters(), receiver.parameters(), "request", "");
    ApiOperation.Body sent = sender.body();
    ApiOperation.Body taken = receiver.body();
    if (taken.required() && !sent.required()) {
      differ(taken.value(), receiverName + " requires a body", "a request without a body", "body");
    }
    if (taken.content().isEmpty() && !sent.content().isEmpty()) {
      differ(sent.value(), receiverName + " takes no body", "a request with a body", "no body");
    } else {
      content(sent.content(), taken.content(), taken.value(), "request", "");
    }
    sender
        .formFields()
        .forEach(
            (name, field) ->
                Optional.ofNullable(receiver.formFields().get(name))
                    .ifPresent(
                        other ->
                            style(
                                ApiParameter.of(sender.api(), field, "form", name),
                                ApiParameter.of(receiver.api(), other, "form", name),
                                "form " + name)));
  }

  private void responses() {
    Map<String, ApiOperation.Response> sent = sender.responses();
    Map<String, ApiOperation.Response> taken = receiver.responses();
    sent.forEach(
        (status, response) ->
            covering(taken, status)
                .ifPresentOrElse(
                    other -> response(status, response, other),
                    () ->
                        differ(
                            response.value(),
                            receiverName + " has no response for " + title(status),
                            "a response with " + title(status),
                            "status " + status)));
    taken.forEach(
        (status, response) -> {
          if (!sent.containsKey(status)) {
            covering(sent, status)
                .ifPresentOrElse(
                    other -> response(status, other, response),
                    () ->
                        note(
                            response.value(),
                            "removed-response",
                            senderName + " has no response for " + title(status)));
          }
        });
  }

  private static String title(String status) {
    return status.equals("DEFAULT") ? "any other status" : "the status " + Quoting.escaped(status);
  }

  private static Optional<ApiOperation.Response> covering(
      Map<String, ApiOperation.Response> responses, String status) {
    return Stream.of(status, StringUtils.left(status, 1) + "XX", "DEFAULT")
        .map(responses::get)
        .filter(Objects::nonNull)
        .findFirst();
  }

  private void response(String status, ApiOperation.Response sent, ApiOperation.Response taken) {
    String with = " with " + title(status);
    parameters(sent.headers(), taken.headers(), "response", with);
    content(sent.content(), taken.content(), taken.value(), "response", with);
    taken
        .content()
        .forEach(
            (type, payload) -> {
              // A client may ask for just this type.
              if (Payload.covering(sent.content(), type).isEmpty()
                  && sent.content().keySet().stream()
                      .noneMatch(
                          other -> Payload.covering(Map.of(type, payload), other).isPresent())) {
                differ(
                    sent.value(),
                    senderName + " has no " + Quoting.escaped(type) + " body" + with,
                    "",
                    "gone " + type + with);
              }
            });
  }

  private void content(
      Map<String, Payload> sent,
      Map<String, Payload> taken,
      JsonValue owner,
      String message,
      String with) {
    sent.forEach(
        (type, payload) ->
            Payload.covering(taken, type)
                .ifPresentOrElse(
                    other -> body(type, payload, other, with),
                    () ->
                        differ(
                            owner,
                            receiverName + " takes no " + Quoting.escaped(type) + " body" + with,
                            "a " + message + " of the type " + Quoting.escaped(type),
                            type + with)));
    taken.forEach(
        (type, payload) -> {
          if (!sent.containsKey(type)) {
            Payload.covering(sent, type).ifPresent(other -> body(type, other, payload, with));
          }
        });
  }

  private void body(String type, Payload sent, Payload taken, String with) {
    include(
        "the " + Quoting.escaped(type) + " body" + with,
        "body" + with,
        sent.schema(),
        taken.schema());
    Set<String> encoded = new TreeSet<>(sent.value().members("encoding").keySet());
    encoded.addAll(taken.value().members("encoding").keySet());
    for (String name : encoded) {
      JsonValue before =
          Objects.requireNonNullElseGet(
              sent.value().members("encoding").get(name), () -> sent.value().implying(Map.of()));
      JsonValue after =
          Objects.requireNonNullElseGet(
              taken.value().members("encoding").get(name), () -> taken.value().implying(Map.of()));
      if (!sender.api().swagger && !receiver.api().swagger) {
        style(
            ApiParameter.of(sender.api(), before, "form", name),
            ApiParameter.of(receiver.api(), after, "form", name),
            "form " + name);
      }
      if (!before.text("contentType").equals(after.text("contentType"))) {
        note(
            after,
            "encoding",
            "the contentType of the part " + Quoting.string(name) + " has changed");
      }
    }
  }

  private void parameters(
      Map<String, ApiParameter> sent,
      Map<String, ApiParameter> taken,
      String message,
      String with) {
    taken.forEach(
        (key, parameter) -> {
          ApiParameter given = sent.get(key);
          if (parameter.required() && (given == null || !given.required())) {
            differ(
                parameter.value(),
                receiverName + " requires " + parameter.title() + with,
                "a " + message + " without " + parameter.title(),
                "required " + key + with);
          }
          if (given != null) {
            parameter(given, parameter, key + with, parameter.title() + with);
          }
        });
    // What counts is what the later version has dropped.
    (reversed ? taken : sent)
        .forEach(
            (key, parameter) -> {
              if (!(reversed ? sent : taken).containsKey(key)
                  && !(reversed && parameter.required())) {
                note(
                    parameter.value(),
                    "dropped-parameter",
                    (reversed ? senderName : receiverName)
                        + " does not declare "
                        + parameter.title()
                        + with);
              }
            });
  }

  private void parameter(ApiParameter sent, ApiParameter taken, String key, String part) {
    if (!style(sent, taken, key)) {
      return;
    }
    for (String flag : List.of("allowEmptyValue", "allowReserved")) {
      if (sent.value().isSet(flag) && !taken.value().isSet(flag)) {
        differ(
            taken.value(), part + " has " + flag + " only in " + senderName, "", flag + " " + key);
      }
    }
    if (!sent.isStyled() || !sent.isScalar() || sent.type().equals(taken.type())) {
      include(part, key, sent.payload().schema(), taken.payload().schema());
      return;
    }
    // All values go as text, so one of another type may still be understood.
    JsonValue items = taken.type().equals("array") ? taken.shape().get("items") : null;
    SchemaDocument document = sender.api().document;
    Optional<List<Object>> values = WireValues.of(sent.shape(), sent.type(), taken.type());
    if (items != null) {
      include(
          part,
          key,
          view -> document.listOfOne(sent.payload().schema().apply(view)),
          taken.payload().schema());
    } else if (taken.isScalar() && values.isPresent()) {
      include(
          part,
          key,
          view -> document.implied(sent.shape(), Map.of("enum", values.get())),
          taken.payload().schema());
    } else if (taken.type().equals("string")
        ? !WireValues.takesAnyText(taken.shape())
        : taken.isScalar() && sent.type().equals("string") && sent.shape().get("pattern") != null) {
      found.add(
          new Obligation.Doubt(
              subject,
              taken.value().position(),
              "%s is of the type %s in %s and %s in %s, and their texts were not compared"
                  .formatted(part, sent.type(), senderName, taken.type(), receiverName)));
    } else if (!taken.type().equals("string")) {
      include(part, key, sent.payload().schema(), taken.payload().schema());
    }
  }

  /** Tells whether the two are written alike. */
  private boolean style(ApiParameter sent, ApiParameter taken, String key) {
    boolean explodes =
        sent.isStyled()
            && !sent.isScalar()
            && !sent.style().equals("deepObject")
            && !(sent.style().equals("simple") && sent.type().equals("array"));
    Function<ApiParameter, String> words =
        parameter ->
            Quoting.string(parameter.style())
                + (!explodes ? "" : parameter.explode() ? ", exploded," : ", not exploded,");
    boolean alike = words.apply(sent).equals(words.apply(taken));
    if (!alike) {
      differ(
          taken.value(),
          "%s has the style %s in %s, and %s in %s"
              .formatted(
                  taken.title(), words.apply(sent), senderName, words.apply(taken), receiverName),
          "",
          "style " + key + words.apply(taken));
    }
    return alike;
  }

  private void include(
      String part,
      String key,
      Function<SchemaDocument.View, ImportedSchema> sent,
      Function<SchemaDocument.View, ImportedSchema> taken) {
    Supplier<ImportedSchema> sending =
        () -> sent.apply(reversed ? SchemaDocument.View.RESPONSE : SchemaDocument.View.REQUEST);
    Supplier<ImportedSchema> taking =
        () ->
            taken.apply(reversed ? SchemaDocument.View.READ_RESPONSE : SchemaDocument.View.REQUEST);
    found.add(
        new Obligation.Inclusion(
            subject,
            part,
            scope + " " + key,
            reversed ? taking : sending,
            reversed ? sending : taking,
            reversed));
  }

  private void differ(JsonValue cause, String problem, String example, String identity) {
    found.add(
        new Obligation.Difference(
            subject, cause.position(), problem, example, scope + " " + identity));
  }

  private void note(JsonValue cause, String kind, String change) {
    found.add(
        new Obligation.Note(
            subject, new Remark(cause.position(), kind, change + ", which no verdict covers")));
  }
}
