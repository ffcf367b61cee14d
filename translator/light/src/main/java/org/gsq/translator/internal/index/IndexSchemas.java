package org.gsq.translator.internal.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.spi.ImportOptions;

/**
 * The schemas of an index, as GSQ text with a query for each. The schemas that the text imports
 * stay in their files; the digest of those tells whether the text still means what it did. Paths
 * are relative to the index's folder, and imports to {@code base}.
 */
record IndexSchemas(
    String text,
    List<String> names,
    String base,
    String dialect,
    Map<String, String> mappings,
    String digest) {
  /** The schemas as the text gives them now, and the digest of what it imports. */
  record Loaded(List<Node> schemas, String digest) {}

  static IndexSchemas of(List<Node> schemas, Path folder) {
    List<Definition> queries =
        IntStream.range(0, schemas.size())
            .<Definition>mapToObj(
                i -> new Definition.OfQuery("Indexed_" + i, Position.NOWHERE, schemas.get(i)))
            .toList();
    Printer printer = new Printer(queries);
    Optional<ImportOptions> options =
        printer.definitions().stream()
            .filter(Definition.OfImport.class::isInstance)
            .map(definition -> ((Definition.OfImport) definition).from().options())
            .findFirst();
    Map<String, String> mappings = new TreeMap<>();
    for (Map<String, Path> folders :
        options.map(given -> List.of(given.mappings, given.overrides)).orElse(List.of())) {
      folders.forEach((uri, place) -> mappings.put(uri, IndexContents.key(folder, place)));
    }
    return new IndexSchemas(
        Printer.file(queries, List.of()),
        queries.stream().map(printer::nameOf).toList(),
        IndexContents.key(folder, Path.of("")),
        options.orElse(ImportOptions.DEFAULT).dialect,
        mappings,
        "");
  }

  IndexSchemas withDigest(String newDigest) {
    return new IndexSchemas(text, names, base, dialect, mappings, newDigest);
  }

  /** Reads the text, or throws an {@link InputError}. */
  Loaded load(Path folder) {
    StringBuilder digests = new StringBuilder();
    ImportOptions options =
        ImportOptions.DEFAULT.with(
            own -> {
              own.dialect = dialect;
              own.listener = file -> digests.append(digest(file));
              mappings.forEach(
                  (uri, place) -> own.mappings.put(uri, folder.resolve(place).normalize()));
            });
    Scope scope =
        new Loader(options)
            .parse(new Source("<index>", text), folder.resolve(base).resolve("index").normalize());
    return new Loaded(
        names.stream()
            .map(
                name ->
                    ((Definition.OfQuery)
                            requireNonNull(scope.names(Scope.Space.FORMULA).get(name)))
                        .node())
            .toList(),
        digests.toString());
  }

  private static String digest(Path file) {
    try {
      return FileDigest.of(file);
    } catch (IOException e) {
      throw InputError.of(file.toString(), e);
    }
  }
}
