package org.gsq.translator.internal.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.io.File;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;

/**
 * What an index holds.
 *
 * @param home the absolute folder in which it was made, on which relative IRIs in RDF data depend
 * @param reader the settings with which the data was read
 * @param files by their paths from the index's folder
 */
record IndexContents(
    String home,
    String reader,
    IndexSchemas catalogue,
    List<Group> groups,
    Map<String, Entry> files) {
  /** The group of a document that could not be read, and so is opened every time. */
  static final int NO_GROUP = -1;

  /** The graphs that conform, and fail to conform, to the same schemas. */
  record Group(BitSet conforming, BitSet failing, boolean documents) {
    Domain domain() {
      return documents ? JsonDomain.INSTANCE : Domain.GRAPHS;
    }
  }

  /**
   * A file.
   *
   * @param documents for each, the line and then the group
   * @param extents for each document, the bytes before it since the last one, and then its own;
   *     empty unless they can be read by place
   */
  record Entry(FileStamp stamp, String digest, IntList documents, IntList extents) {
    /**
     * Tells whether a file has these contents. It is read only if its size fits and its stamp does
     * not.
     */
    boolean describes(Path file) {
      return FileStamp.of(file)
          .filter(
              now ->
                  now.equals(stamp)
                      || (now.size() == stamp.size()
                          && FileDigest.ifReadable(file).equals(Optional.of(digest))))
          .isPresent();
    }
  }

  static Path folderOf(Path index) {
    return requireNonNull(index.toAbsolutePath().normalize().resolveSibling("index").getParent());
  }

  static String key(Path folder, Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return (Objects.equals(absolute.getRoot(), folder.getRoot())
            ? folder.relativize(absolute)
            : absolute)
        .toString()
        .replace(File.separatorChar, '/');
  }
}
