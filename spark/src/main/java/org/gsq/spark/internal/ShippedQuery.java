package org.gsq.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gsq.Answer;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.FileTree;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.translator.Document;
import org.jspecify.annotations.Nullable;

/**
 * A query as the texts that it is made from. Each process compiles it once, and opens no file to do
 * so.
 */
public final class ShippedQuery implements Serializable {
  /** Makes a query. It must read nothing except through the loader. */
  public interface Recipe extends Serializable {
    Query make(GsqLoader loader);
  }

  /** How many compiled queries a process keeps. */
  private static final int KEPT = 64;

  /** The queries in the order of their last use. */
  private static final Map<UUID, Lazy<Query>> COMPILED = new LinkedHashMap<>(KEPT, 1, true);

  private final UUID id = UUID.randomUUID();
  private final Recipe recipe;
  private final String dialect;
  private final @Nullable Boolean assertFormats;
  private final Map<String, String> mappings;
  private final Map<String, String> overrides;
  private final Map<String, String> resolved = new HashMap<>();
  private final RecordedFiles files;
  private transient @Nullable Query compiled;

  /**
   * Follows the recipe once, and keeps all that it reads. Throws a {@link GsqException} unless that
   * gives a query about JSON.
   */
  public ShippedQuery(GsqLoader loader, Recipe recipe) {
    PublicApi.requireVersion(ShippedQuery.class);
    ImportOptions given = Handles.open(loader);
    this.recipe = recipe;
    this.dialect = given.dialect;
    this.assertFormats = given.assertFormats;
    this.mappings = absolute(given.mappings);
    this.overrides = absolute(given.overrides);
    RecordedFiles recording = new RecordedFiles(given.files);
    List<Path> read = new ArrayList<>();
    Query first =
        recipe.make(
            loader(
                recording,
                own -> {
                  own.listener = given.listener.andThen(read::add);
                  own.warnings = given.warnings;
                  own.resolver =
                      uri -> {
                        Optional<String> text = given.resolver.apply(uri);
                        text.ifPresent(found -> resolved.put(uri, found));
                        return text;
                      };
                }));
    // A query about another kind of data fails here, rather than on every row.
    Answer unused = Document.ofJson(new byte[] {'0'}).satisfies(first, Reasoner.create());
    for (Path file : read) {
      if (!recording.hasText(file)) {
        throw PublicApi.make()
            .error(
                new InputError(
                    file.toString(),
                    "imported data cannot travel with a query; move the query to a file that imports none"));
      }
    }
    this.files = recording.replay();
  }

  private static Map<String, String> absolute(Map<String, Path> folders) {
    return folders.entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, entry -> entry.getValue().toAbsolutePath().toString()));
  }

  private GsqLoader loader(FileTree tree, Consumer<ImportOptions> more) {
    return PublicApi.make()
        .loader(
            ImportOptions.DEFAULT.with(
                own -> {
                  own.dialect = dialect;
                  own.assertFormats = assertFormats;
                  own.files = tree;
                  mappings.forEach((uri, folder) -> own.mappings.put(uri, Path.of(folder)));
                  overrides.forEach((uri, folder) -> own.overrides.put(uri, Path.of(folder)));
                  more.accept(own);
                }));
  }

  public Query get() {
    Query known = compiled;
    if (known == null) {
      known = shared().get();
      compiled = known;
    }
    return known;
  }

  private Lazy<Query> shared() {
    synchronized (COMPILED) {
      Lazy<Query> query = COMPILED.computeIfAbsent(id, unused -> new Lazy<>(this::compile));
      if (COMPILED.size() > KEPT) {
        COMPILED.remove(COMPILED.keySet().iterator().next());
      }
      return query;
    }
  }

  private Query compile() {
    return recipe.make(
        loader(files, own -> own.resolver = uri -> Optional.ofNullable(resolved.get(uri))));
  }
}
