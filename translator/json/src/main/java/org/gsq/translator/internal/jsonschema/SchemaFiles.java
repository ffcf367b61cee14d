package org.gsq.translator.internal.jsonschema;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.spi.FileTree;
import org.gsq.internal.spi.ImportOptions;

/** Finds the local file that a URI stands for. */
final class SchemaFiles {
  private static final List<String> EXTENSIONS = List.of("", ".json", ".yaml", ".yml");

  private final Map<String, Path> overrides = longestFirst();
  private final Map<String, Path> mappings = longestFirst();

  /** The roots under which ids and paths agree, those of earlier files first. */
  private final Map<String, Path> trees = new LinkedHashMap<>();

  /** The folders of the files read so far, by their own URI and by that of their schema's id. */
  private final Map<String, Path> neighbourhoods = longestFirst();

  /** The file system of the schemas that are not in the default one. */
  private FileSystem other = FileSystems.getDefault();

  private final FileTree tree;

  SchemaFiles(ImportOptions options) {
    tree = options.files;
    overrides.putAll(options.overrides);
    mappings.putAll(options.mappings);
  }

  private static Map<String, Path> longestFirst() {
    return new TreeMap<>(Comparator.<String>reverseOrder());
  }

  Optional<Path> find(String uri) {
    return Stream.of(overrides, trees, mappings, neighbourhoods)
        .flatMap(folders -> under(folders, uri).stream())
        .findFirst()
        .or(
            () ->
                uri.matches("(file|path):/[^/].*")
                    ? existing(
                        uri.startsWith(Uris.OTHER_FILES) ? other : FileSystems.getDefault(),
                        Uris.decode(StringUtils.substringAfter(uri, ':')))
                    : Optional.empty());
  }

  /** Learns from a file that was read for a URI, and whose schema has the given id. */
  void note(Path file, String uri, String id) {
    other = uri.startsWith(Uris.OTHER_FILES) ? file.getFileSystem() : other;
    Stream.of(uri, id)
        .filter(name -> name.contains(":/"))
        .forEach(name -> neighbourhoods.putIfAbsent(folderOf(name), file.resolveSibling(".")));
    if (id.contains("://") && id.indexOf('/', id.indexOf("://") + 3) > 0) {
      noteTree(file, id);
    }
  }

  /** Walks up the id and the path together for as long as their folders have the same names. */
  private void noteTree(Path file, String id) {
    String root = folderOf(id);
    String name = Uris.decode(id.substring(root.length()));
    boolean agree =
        EXTENSIONS.stream()
            .anyMatch(extension -> (name + extension).equals(String.valueOf(file.getFileName())));
    Path folder = file.resolveSibling(".");
    int host = id.indexOf('/', id.indexOf("://") + 3) + 1;
    while (root.length() > host) {
      String above = folderOf(root.substring(0, root.length() - 1));
      String step = Uris.decode(root.substring(above.length(), root.length() - 1));
      if (!step.equals(String.valueOf(folder.toAbsolutePath().normalize().getFileName()))) {
        break;
      }
      root = above;
      folder = folder.resolve("..");
      agree = true;
    }
    if (agree) {
      trees.putIfAbsent(root, folder);
    }
  }

  private static String folderOf(String uri) {
    return uri.substring(0, uri.lastIndexOf('/') + 1);
  }

  /**
   * Tries the prefixes in their order, and lets a name without an extension stand for a file with
   * one.
   */
  private Optional<Path> under(Map<String, Path> folders, String uri) {
    return folders.entrySet().stream()
        .filter(folder -> uri.startsWith(folder.getKey()))
        .flatMap(
            folder -> {
              String rest = Uris.decode(uri.substring(folder.getKey().length()));
              String name = folder.getValue() + (rest.isEmpty() ? "" : "/" + rest);
              return EXTENSIONS.stream()
                  .flatMap(
                      extension ->
                          existing(folder.getValue().getFileSystem(), name + extension).stream());
            })
        .findFirst();
  }

  private Optional<Path> existing(FileSystem files, String name) {
    try {
      return Optional.of(files.getPath(name).normalize()).filter(tree::isFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
