package org.gsq.translator.internal.contract;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gsq.internal.base.text.JsonWriter;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.logic.schema.Unchecked;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.Obligation;
import org.gsq.translator.internal.json.JsonValue;
import org.gsq.translator.internal.jsonschema.Container;
import org.gsq.translator.internal.jsonschema.KubernetesSchemas;
import org.gsq.translator.internal.jsonschema.SchemaDocument;

/**
 * The Kubernetes CustomResourceDefinitions in a file. Two versions are compared by name and served
 * version.
 */
final class CustomResources implements Bundle, Bundle.ExternalRules {
  private static final Pattern SELF = Pattern.compile("\\bself\\b(?:\\.\\??(\\w+)\\b(?!\\())?");

  private record Crd(
      JsonValue spec,
      String group,
      String kind,
      Map<String, SchemaDocument.ResourceVersion> served) {}

  private final SchemaDocument document;
  private final Map<String, Crd> definitions = new LinkedHashMap<>();

  CustomResources(SchemaDocument document) {
    this.document = document;
    document.roots().stream()
        .flatMap(root -> Stream.concat(Stream.of(root), root.elements("items").stream()))
        .filter(Container::isCrd)
        .forEach(this::add);
  }

  private void add(JsonValue definition) {
    JsonValue spec = Fields.object(definition, "spec");
    JsonValue names = Fields.object(spec, "names");
    String group = Fields.text(spec, "group");
    boolean beta = definition.text("apiVersion").orElse("").endsWith("v1beta1");
    boolean prunes =
        spec.get("preserveUnknownFields") == null ? !beta : !spec.isSet("preserveUnknownFields");
    List<JsonValue> versions = Fields.list(spec, "versions");
    Map<String, SchemaDocument.ResourceVersion> served = new LinkedHashMap<>();
    JsonValue common = spec.members("validation").get("openAPIV3Schema");
    if (versions.isEmpty()) {
      served.put(
          Fields.text(spec, "version"),
          new SchemaDocument.ResourceVersion(spec, common, prunes && common != null));
    }
    for (JsonValue version : versions) {
      JsonValue own = Fields.map(version, "schema").get("openAPIV3Schema");
      if (version.get("served") == null || version.isSet("served")) {
        served.put(
            Fields.text(version, "name"),
            new SchemaDocument.ResourceVersion(version, own != null ? own : common, prunes));
      }
    }
    String name =
        Optional.ofNullable(definition.get("metadata"))
            .flatMap(metadata -> metadata.text("name"))
            .orElseGet(() -> Fields.text(names, "plural") + "." + group);
    if (definitions.put(name, new Crd(spec, group, Fields.text(names, "kind"), served)) != null) {
      throw definition.position().error("the CRD " + Quoting.string(name) + " is defined twice");
    }
  }

  /** Returns the schema that checks each resource against the version that it names. */
  ImportedSchema whole() {
    Map<String, Map<String, SchemaDocument.ResourceVersion>> kinds = new TreeMap<>();
    definitions
        .values()
        .forEach(
            crd ->
                crd.served()
                    .forEach(
                        (name, version) ->
                            kinds
                                .computeIfAbsent(crd.kind(), kind -> new TreeMap<>())
                                .put(crd.group() + "/" + name, version)));
    JsonValue first = definitions.values().iterator().next().spec();
    if (kinds.isEmpty()) {
      throw first.position().error("no version is served");
    }
    return document.resources(first, kinds);
  }

  @Override
  public String title() {
    return "a file of Kubernetes CRDs";
  }

  @Override
  public Map<String, Supplier<ImportedSchema>> schemas() {
    Map<String, Supplier<ImportedSchema>> schemas = new LinkedHashMap<>();
    definitions.forEach(
        (name, crd) ->
            crd.served()
                .forEach(
                    (version, schema) ->
                        schemas.put(name + " " + version, () -> document.resource(schema))));
    return schemas;
  }

  @Override
  public ImportedSchema together(Map<String, ImportedSchema> schemas) {
    return document.together(schemas);
  }

  @Override
  public List<Obligation> obligations(Bundle other, Sides sides) {
    CustomResources theirs = (CustomResources) other;
    List<Obligation> found = new ArrayList<>();
    definitions.forEach(
        (name, crd) -> {
          Crd next = theirs.definitions.get(name);
          if (next == null) {
            found.add(
                new Obligation.Difference(
                    name,
                    crd.spec().position(),
                    "the " + sides.to() + " file has no such CRD",
                    "",
                    name));
            return;
          }
          BiConsumer<String, Function<Crd, String>> same =
              (what, trait) -> {
                if (!trait.apply(crd).equals(trait.apply(next))) {
                  found.add(
                      new Obligation.Difference(
                          name,
                          next.spec().position(),
                          "the %s is %s in the %s CRD, and %s in the %s one"
                              .formatted(
                                  what,
                                  Quoting.string(trait.apply(crd)),
                                  sides.from(),
                                  Quoting.string(trait.apply(next)),
                                  sides.to()),
                          "",
                          name + " " + what));
                }
              };
          same.accept("scope", each -> each.spec().text("scope").orElse("Namespaced"));
          same.accept("kind", Crd::kind);
          same.accept("group", Crd::group);
          crd.served()
              .forEach(
                  (version, schema) -> {
                    String subject = name + " " + version;
                    SchemaDocument.ResourceVersion later = next.served().get(version);
                    if (later == null) {
                      found.add(
                          new Obligation.Difference(
                              subject,
                              schema.version().position(),
                              "the " + sides.to() + " CRD does not serve this version",
                              JsonWriter.COMPACT.text(
                                  new TreeMap<>(
                                      Map.of(
                                          "apiVersion",
                                          crd.group() + "/" + version,
                                          "kind",
                                          crd.kind()))),
                              subject));
                      return;
                    }
                    subresources(crd, schema)
                        .forEach(
                            (kind, value) -> {
                              if (!subresources(next, later).containsKey(kind)) {
                                found.add(
                                    new Obligation.Difference(
                                        subject,
                                        value.position(),
                                        "the "
                                            + sides.to()
                                            + " CRD has no subresource "
                                            + Quoting.string(kind),
                                        "",
                                        subject + " /" + kind));
                              }
                            });
                    found.add(
                        new Obligation.Inclusion(
                            subject,
                            "",
                            subject,
                            () -> document.resource(schema),
                            () -> theirs.document.resource(later),
                            false));
                  });
        });
    return found;
  }

  private static Map<String, JsonValue> subresources(
      Crd crd, SchemaDocument.ResourceVersion version) {
    return (version.version().get("subresources") != null ? version.version() : crd.spec())
        .members("subresources");
  }

  @Override
  public Optional<ExternalRules> externalRules() {
    return Optional.of(this);
  }

  @Override
  public boolean binds(Unchecked constraint) {
    return constraint.keyword().equals(KubernetesSchemas.RULES);
  }

  /**
   * A rule that uses its object in any other way than by naming fields may depend on all of them.
   */
  @Override
  public boolean concerns(Unchecked constraint, String words) {
    return SELF.matcher(constraint.content().get())
        .results()
        .map(use -> use.group(1))
        .anyMatch(
            field ->
                field == null
                    || field.contains("__")
                    || List.of(words.split("\\W+", -1)).contains(field));
  }

  @Override
  public boolean rejectsData(Unchecked constraint) {
    String rule = constraint.content().get();
    return !rule.contains("oldSelf") || rule.endsWith(" optionalOldSelf");
  }
}
