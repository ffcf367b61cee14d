package org.gsq.internal.spi;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gsq.internal.base.text.Remark;
import org.jspecify.annotations.Nullable;

/** How imported schemas are read. An object changes only within {@link #with}. */
public final class ImportOptions {
  public static final ImportOptions DEFAULT = new ImportOptions();

  /** The dialect of schemas that name none, or an empty string for the language's default. */
  public String dialect = "";

  /** Folders that stand for URIs that a schema's own tree lacks. */
  public final Map<String, Path> mappings = new HashMap<>();

  /** Folders that stand for URIs before all else. */
  public final Map<String, Path> overrides = new HashMap<>();

  /** Hears of each file that is read. */
  public Consumer<Path> listener = file -> {};

  /** Hears of what is read and not enforced. */
  public Consumer<Remark> warnings = remark -> {};

  /** Gives the text for a URI, before any file is looked for. */
  public Function<String, Optional<String>> resolver = uri -> Optional.empty();

  /** Whether formats are enforced, or null to leave that to the kind of document. */
  public @Nullable Boolean assertFormats;

  public FileTree files = FileTree.DISK;

  /** The files that make one schema together with the one that is read. */
  public List<Path> companions = List.of();

  private ImportOptions() {}

  /** Returns a changed copy. */
  public ImportOptions with(Consumer<ImportOptions> change) {
    ImportOptions copy = new ImportOptions();
    copy.dialect = dialect;
    copy.mappings.putAll(mappings);
    copy.overrides.putAll(overrides);
    copy.listener = listener;
    copy.warnings = warnings;
    copy.resolver = resolver;
    copy.assertFormats = assertFormats;
    copy.files = files;
    copy.companions = companions;
    change.accept(copy);
    return copy;
  }
}
