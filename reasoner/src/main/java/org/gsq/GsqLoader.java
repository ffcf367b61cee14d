package org.gsq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.Gunzip;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.syntax.QueryLists;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.compat.VersionReader;
import org.gsq.internal.spi.FileTree;
import org.gsq.internal.spi.GitRevision;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.SchemaLanguage;

/**
 * Reads files, with settings for the JSON Schemas among them. {@link Gsq} has shorthands for the
 * default settings. A loader is immutable.
 */
public final class GsqLoader extends Handle<ImportOptions> {
  private final ImportOptions options;

  GsqLoader(ImportOptions options) {
    super(options);
    this.options = options;
  }

  /**
   * Returns a loader that reads a JSON Schema in this dialect unless its {@code $schema} names one.
   */
  public GsqLoader withDialect(Dialect dialect) {
    return new GsqLoader(options.with(own -> own.dialect = dialect.name()));
  }

  /**
   * Returns a loader that finds the references that start with this URI in a local folder or file,
   * unless the schema's own tree has them.
   */
  public GsqLoader withMapping(String uri, Path folder) {
    return new GsqLoader(options.with(own -> own.mappings.put(uri, folder)));
  }

  /** Like {@link #withMapping}, but this folder is looked in before the schema's own tree. */
  public GsqLoader withOverride(String uri, Path folder) {
    return new GsqLoader(options.with(own -> own.overrides.put(uri, folder)));
  }

  /**
   * Returns a loader that does or does not enforce {@code format}. By default, only whole OpenAPI
   * documents and CRDs do.
   */
  public GsqLoader withFormatAssertion(boolean asserted) {
    return new GsqLoader(options.with(own -> own.assertFormats = asserted));
  }

  /**
   * Returns a loader that reads schemas, and all that they refer to, as they were at a git
   * revision. This needs the {@code git} command.
   *
   * @param within a file or folder in the repository
   * @throws GsqException if there is no such repository or revision
   */
  public GsqLoader atRevision(String revision, Path within) {
    FileTree files = PublicApi.guard(() -> new GitRevision(revision, within));
    return new GsqLoader(options.with(own -> own.files = files));
  }

  /** Tells whether there is such a file or folder, at the revision if this loader has one. */
  public boolean exists(Path path) {
    return PublicApi.guard(() -> options.files.isFile(path) || options.files.isFolder(path));
  }

  /**
   * Reads one version of what is to be compared: a schema, a document with many, or a folder.
   *
   * @param part a name in GSQ, a fragment of another file, or an empty string for all that there is
   * @throws GsqException if the file cannot be read or is not valid, or the part is not there
   */
  public Contract contract(Path path, String part) {
    return new Contract(PublicApi.guard(() -> versions().read(path, part)));
  }

  /**
   * Like {@link #contract(Path, String)} for a stream, which is left open.
   *
   * @param file where the stream is from; if that is a regular file, references are relative to it
   */
  public Contract contract(InputStream in, Path file, String part) {
    return new Contract(
        PublicApi.guard(() -> versions().read(read(in, file.toString()), file, part)));
  }

  /**
   * Returns a loader that tells the listener of each file that it reads, imported ones included.
   */
  public GsqLoader withListener(Consumer<Path> listener) {
    return new GsqLoader(options.with(own -> own.listener = listener));
  }

  /**
   * Returns a loader that tells the listener of each constraint in a JSON Schema that its author
   * plainly meant to apply and that is not enforced, such as a misspelt keyword.
   */
  public GsqLoader withWarnings(Consumer<Warning> listener) {
    return new GsqLoader(
        options.with(own -> own.warnings = remark -> listener.accept(new Warning(remark))));
  }

  /**
   * Returns a loader that first asks the resolver for the text of each schema that a reference
   * names. Where it gives none, local files are tried. A relative reference in a schema that has
   * neither a file nor an id arrives as it is written.
   */
  public GsqLoader withResolver(Function<String, Optional<String>> resolver) {
    return new GsqLoader(options.with(own -> own.resolver = resolver));
  }

  /**
   * Reads a GSQ file from the class path, as {@link Class#getResource} names it. Its imports are
   * beside it.
   *
   * @throws GsqException if there is no such resource, or it is not valid
   */
  public Definitions load(Class<?> anchor, String resource) {
    return Resources.read(anchor, resource, this::load, in -> load(in, resource));
  }

  /**
   * Reads a GSQ file and what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public Definitions load(Path file) {
    return definitions(loader -> loader.load(file));
  }

  /**
   * Reads several GSQ files as if an empty file imported them all.
   *
   * @throws GsqException if a file cannot be read or is not valid, or if two define one name
   */
  public Definitions load(List<Path> files) {
    return definitions(
        loader -> {
          Scope all = new Scope();
          files.forEach(file -> all.include(loader.load(file), Position.NOWHERE));
          return all;
        });
  }

  /**
   * Reads a stream to its end, and leaves it open. Imports are relative to the working directory.
   *
   * @param name what errors call the stream
   * @throws GsqException if the stream cannot be read or is not valid
   */
  public Definitions load(InputStream in, String name) {
    return definitions(loader -> loader.parse(read(in, name), Path.of("stream")));
  }

  private static Source read(InputStream in, String name) {
    try {
      return Source.read(name, Gunzip.ifPacked(in));
    } catch (IOException e) {
      throw InputError.of(name, e);
    }
  }

  /**
   * Reads a schema or query from a stream that holds GSQ or a schema of another language, as its
   * name or start tells, and leaves the stream open.
   *
   * @param file where the stream is from; if that is a regular file, references and imports are
   *     relative to it
   * @param part a name in GSQ, a fragment of a JSON Schema, or an empty string for all that there
   *     is
   * @throws GsqException if the stream cannot be read or is not valid, or the part is not there
   */
  public Query query(InputStream in, Path file, String part) {
    Source source = PublicApi.guard(() -> read(in, file.toString()));
    Path regular = Files.isRegularFile(file) ? file : null;
    Optional<SchemaLanguage> language =
        PublicApi.guard(
            () -> PlugIns.claiming(file.toString()).or(() -> PlugIns.recognising(source)));
    if (language.isPresent()) {
      return imported(
          loader -> loader.schema(language.get(), source, regular, part, null, Position.NOWHERE));
    }
    Definitions definitions =
        definitions(loader -> loader.parse(source, regular == null ? Path.of("stream") : regular));
    return definitions.pick(file.toString(), part);
  }

  /**
   * Reads the text of a GSQ file. Imports are relative to the working directory.
   *
   * @throws GsqException if the text is not valid
   */
  public Definitions parse(String text) {
    return definitions(loader -> loader.parse(new Source("<text>", text), Path.of("text")));
  }

  /**
   * Reads a JSON Schema, in JSON or YAML, and the local files that it refers to. This needs {@code
   * gsq-light} on the class path.
   *
   * @param fragment a JSON Pointer or an anchor within the file, or an empty string for the whole
   *     file
   * @throws GsqException if a file cannot be read or is not a valid schema
   */
  public Schema jsonSchema(Path file, String fragment) {
    return imported(
        loader -> loader.schema(jsonSchemaLanguage(), file, fragment, null, Position.NOWHERE));
  }

  /**
   * Reads a JSON Schema from the class path, as {@link Class#getResource} names it. The files that
   * it refers to are beside it. A fragment may follow the name, after {@code #}.
   *
   * @throws GsqException if there is no such resource, or it is not a valid schema
   */
  public Schema jsonSchema(Class<?> anchor, String resource) {
    String name = StringUtils.substringBefore(resource, '#');
    String fragment = StringUtils.substringAfter(resource, '#');
    return Resources.read(
        anchor,
        name,
        file -> jsonSchema(file, fragment),
        in -> jsonSchema(() -> read(in, name), fragment));
  }

  /**
   * Reads a JSON Schema from a stream, and leaves it open. Its references need {@link
   * #withResolver} or {@link #withMapping}.
   *
   * @param name what errors call the stream
   * @throws GsqException if the stream cannot be read or is not a valid schema
   */
  public Schema jsonSchema(InputStream in, String name) {
    return jsonSchema(() -> read(in, name), "");
  }

  /**
   * Reads the text of a JSON Schema, in JSON or YAML. Its references need {@link #withResolver} or
   * {@link #withMapping}.
   *
   * @throws GsqException if the text is not a valid schema
   */
  public Schema parseJsonSchema(String text) {
    return jsonSchema(() -> new Source("<schema>", text), "");
  }

  private Schema jsonSchema(Supplier<Source> text, String fragment) {
    return imported(
        loader ->
            loader.schema(
                jsonSchemaLanguage(), text.get(), null, fragment, "Schema", Position.NOWHERE));
  }

  private Schema imported(Function<Loader, Definition> reading) {
    return Schema.defined(PublicApi.guard(() -> reading.apply(new Loader(options))));
  }

  private static SchemaLanguage jsonSchemaLanguage() {
    return PlugIns.SCHEMA_LANGUAGES
        .find(language -> language.title().equals("JSON Schema"))
        .orElseThrow(() -> new InputError("", Services.missing("JSON Schema")));
  }

  /**
   * Reads a schema in the language that {@link #schemaLanguage} gives for its file.
   *
   * @param fragment a part of the file, as that language names parts, or an empty string
   * @throws GsqException if there is no such language, or a file cannot be read or is not valid
   */
  public Schema schema(Path file, String fragment) {
    return schema(List.of(file), fragment);
  }

  /**
   * Like {@link #schema(Path, String)} for several files that make one schema, as the files of a
   * SHACL shapes graph do.
   */
  public Schema schema(List<Path> files, String fragment) {
    Path file = files.get(0);
    SchemaLanguage language =
        PublicApi.guard(() -> PlugIns.claiming(file.toString()))
            .orElseThrow(
                () ->
                    new GsqException(
                        new InputError(file.toString(), "the name marks no schema language")));
    if (files.size() > 1 && !language.joinsFiles()) {
      throw new GsqException(
          new InputError(
              file.toString(), "a " + language.title() + " cannot be made of several files"));
    }
    return new GsqLoader(
            options.with(own -> own.companions = List.copyOf(files.subList(1, files.size()))))
        .imported(loader -> loader.schema(language, file, fragment, null, Position.NOWHERE));
  }

  /**
   * Returns the language other than GSQ whose schemas a file of this name may hold, such as "JSON
   * Schema". The file may hold data instead.
   */
  public Optional<String> schemaLanguage(Path file) {
    return PublicApi.guard(() -> PlugIns.claiming(file.toString()).map(SchemaLanguage::title));
  }

  /**
   * Looks into a file, and tells whether it holds a schema of its {@link #schemaLanguage} rather
   * than data.
   *
   * @param beyondDoubt whether the file must say so, rather than just look like one
   */
  public boolean holdsSchema(Path file, boolean beyondDoubt) {
    return PublicApi.guard(
        () ->
            PlugIns.claiming(file.toString())
                .filter(language -> language.isSchema(file, beyondDoubt))
                .isPresent());
  }

  /** Tells whether a file's name marks it as a list of queries, such as {@code .jsonpath}. */
  public boolean holdsQueryList(Path file) {
    return PublicApi.guard(() -> QueryLists.languageOf(file).isPresent());
  }

  /**
   * Reads a file that has one query on each line, such as a {@code .jsonpath} file. Blank lines and
   * those that start with {@code #} are passed over.
   *
   * @param faults hears of each line that is not valid; the others are still read
   * @throws GsqException if the file cannot be read, or is no such list
   */
  public List<Query> queryList(Path file, Consumer<GsqException> faults) {
    options.listener.accept(file);
    List<InputError> errors = new ArrayList<>();
    List<Node> queries = PublicApi.guard(() -> QueryLists.read(file, errors::add));
    errors.forEach(error -> faults.accept(new GsqException(error)));
    return queries.stream().map(Query::new).toList();
  }

  private Definitions definitions(Function<Loader, Scope> reading) {
    return new Definitions(PublicApi.guard(() -> reading.apply(new Loader(options))));
  }

  private VersionReader versions() {
    return new VersionReader(
        options, (scope, file, name) -> new Definitions(scope).pick(file, name).node());
  }
}
