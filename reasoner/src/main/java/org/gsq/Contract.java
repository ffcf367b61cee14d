package org.gsq;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.compat.Version;

/**
 * One version of what a {@link Comparison} compares: a schema, a whole OpenAPI document, some
 * Kubernetes CRDs, a file of named schemas, or a folder of such files. {@link
 * GsqLoader#contract(Path, String)} reads one.
 */
public final class Contract {
  private final Version version;

  Contract(Version version) {
    this.version = version;
  }

  /**
   * Returns the contract that is just this schema.
   *
   * @param name what results call it
   */
  public static Contract of(Schema schema, String name) {
    return new Contract(new Version.Single(name, schema.reference()));
  }

  Version version() {
    return version;
  }

  /** Returns the name of its file or folder. */
  public String name() {
    return version.name();
  }

  /** Returns the schema that it is, if it is just one. */
  public Optional<Schema> asSchema() {
    return version instanceof Version.Single single
        ? Optional.of(new Schema(new Node.Use(single.schema())))
        : Optional.empty();
  }

  /**
   * Looks for the mistakes in all its schemas, as {@link Reasoner#analyze} does.
   *
   * @param faults hears of each schema that cannot be read; the others are still analysed
   */
  public List<Warning> analyze(Reasoner reasoner, Consumer<GsqException> faults) {
    List<InputError> errors = new ArrayList<>();
    List<Reference> schemas = PublicApi.guard(() -> schemas(version, errors));
    Set<String> seen = new HashSet<>();
    errors.stream()
        .filter(error -> seen.add(error.getMessage()))
        .forEach(error -> faults.accept(new GsqException(error)));
    return reasoner.analyze(
        schemas.stream().map(schema -> new Schema(new Node.Use(schema))).toList());
  }

  private static List<Reference> schemas(Version version, List<InputError> errors) {
    if (version instanceof Version.Bundled whole) {
      return List.of(
          whole
              .definer()
              .apply("", whole.bundle().together(readable(whole.bundle().schemas(), errors))));
    } else if (version instanceof Version.Group group) {
      Map<String, Supplier<List<Reference>>> members = new LinkedHashMap<>();
      group
          .members()
          .forEach(
              (name, member) ->
                  members.put(
                      name,
                      () ->
                          member.get().holdsSchemas()
                              ? schemas(member.get().version().get(), errors)
                              : List.of()));
      return readable(members, errors).values().stream().flatMap(List::stream).toList();
    }
    return List.of(((Version.Single) version).schema());
  }

  private static <T> Map<String, T> readable(
      Map<String, Supplier<T>> all, List<InputError> errors) {
    Map<String, T> read = new LinkedHashMap<>();
    all.forEach(
        (name, supplier) -> {
          try {
            read.put(name, supplier.get());
          } catch (InputError e) {
            errors.add(e);
          }
        });
    return read;
  }

  @Override
  public String toString() {
    return name();
  }
}
