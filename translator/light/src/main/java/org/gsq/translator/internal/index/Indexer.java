package org.gsq.translator.internal.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.mutable.MutableLong;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.service.question.Evaluator;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.DataItem;
import org.gsq.translator.internal.data.Readers;
import org.gsq.translator.internal.data.Syntax;

/**
 * Classifies files under schemas. It uses the schemas as they read back from the index, so the two
 * agree.
 */
public final class Indexer {
  private final Path file;
  private final Path folder;
  private final Readers readers;
  private final IndexSchemas catalogue;
  private final List<Evaluator> schemas;
  private final List<Domain> domains;
  private final Map<IndexContents.Group, Integer> groups = new LinkedHashMap<>();
  private final Map<String, IndexContents.Entry> files = new LinkedHashMap<>();

  public Indexer(Path file, List<Node> schemas, Readers readers) {
    this.file = file;
    this.folder = IndexContents.folderOf(file);
    this.readers = readers;
    IndexSchemas written = IndexSchemas.of(schemas, folder);
    IndexSchemas.Loaded loaded = written.load(folder);
    this.catalogue = written.withDigest(loaded.digest());
    this.schemas = loaded.schemas().stream().map(Evaluator::new).toList();
    this.domains = schemas.stream().map(schema -> Walk.domain(List.of(schema))).toList();
  }

  /** Classifies a file, and hands on each of its pieces. */
  public void add(Path data, Consumer<DataItem> pieces) {
    Optional<FileStamp> stamp = FileStamp.of(data).filter(FileStamp::settle);
    Optional<String> digest = stamp.flatMap(taken -> FileDigest.ifReadable(data));
    IntList documents = new IntArrayList();
    IntList extents = new IntArrayList();
    MutableLong end = new MutableLong();
    readers.read(
        data,
        piece -> {
          documents.add(piece.line());
          documents.add(
              piece.graph() == null
                  ? IndexContents.NO_GROUP
                  : groups.computeIfAbsent(classify(piece.get()), group -> groups.size()));
          DataItem.Extent extent = piece.extent();
          if (extent != null && extent.start() - end.longValue() <= Integer.MAX_VALUE) {
            extents.add((int) (extent.start() - end.longValue()));
            extents.add(extent.length());
            end.setValue(extent.start() + extent.length());
          }
          pieces.accept(piece);
        });
    // A GSQ file can import others, whose changes would go unseen.
    boolean alone =
        readers
            .formatOf(data.toString())
            .filter(format -> !format.equals(Syntax.GSQ.name()))
            .isPresent();
    // A fault after some documents, as in damaged gzip, has no line by which to find it again.
    boolean brokenOff = documents.size() > 2 && documents.getInt(documents.size() - 2) == 0;
    // A file that changed meanwhile may have the digest of one state and the groups of another.
    if (alone && !brokenOff && digest.isPresent() && FileStamp.of(data).equals(stamp)) {
      files.put(
          IndexContents.key(folder, data),
          new IndexContents.Entry(
              stamp.orElseThrow(),
              digest.get(),
              documents,
              extents.size() == documents.size() ? extents : IntList.of()));
    }
  }

  private IndexContents.Group classify(DataGraph graph) {
    IndexContents.Group group =
        new IndexContents.Group(new BitSet(), new BitSet(), Documents.flaw(graph).isEmpty());
    for (int i = 0; i < schemas.size(); i++) {
      Boolean holds =
          !domains.get(i).includes(group.domain())
              ? null
              : schemas.get(i).evaluate(graph, Settings.DEFAULT, Position.NOWHERE).holds();
      if (holds != null) {
        (holds ? group.conforming() : group.failing()).set(i);
      }
    }
    return group;
  }

  public int groupCount() {
    return groups.size();
  }

  public void write() {
    IndexFile.write(
        file,
        new IndexContents(
            folder.toString(), readers.settings(), catalogue, List.copyOf(groups.keySet()), files));
  }
}
