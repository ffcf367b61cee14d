package org.gsq.internal.spi;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gsq.internal.base.text.Remark;

/**
 * How imported schemas are read.
 *
 * @param dialect the dialect of those that name none, or an empty string for the language's default
 * @param mappings folders that stand for URIs that a schema's own tree lacks
 * @param overrides folders that stand for URIs before all else
 * @param listener hears of each file that is read
 * @param warnings hears of what is read and not enforced
 * @param resolver gives the text for a URI, before any file is looked for
 */
public record ImportOptions(
    String dialect,
    Map<String, Path> mappings,
    Map<String, Path> overrides,
    Consumer<Path> listener,
    Consumer<Remark> warnings,
    Function<String, Optional<String>> resolver) {
  public static final ImportOptions DEFAULT = new ImportOptions("", Map.of(), file -> {});

  public ImportOptions(String dialect, Map<String, Path> mappings, Consumer<Path> listener) {
    this(dialect, mappings, Map.of(), listener, remark -> {}, uri -> Optional.empty());
  }
}
