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
import java.util.stream.IntStream;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.Documents;
import org.gsq.internal.inquiry.Evaluator;
import org.gsq.internal.inquiry.Settings;
import org.gsq.internal.model.Node;
import org.gsq.internal.model.Walk;
import org.gsq.internal.text.Position;
import org.gsq.translator.internal.data.Piece;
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
  private final Catalogue catalogue;
  private final List<Evaluator> schemas;
  private final BitSet needJson = new BitSet();
  private final Map<Contents.Group, Integer> groups = new LinkedHashMap<>();
  private final Map<String, Contents.Entry> files = new LinkedHashMap<>();

  public Indexer(Path file, List<Node> schemas, Readers readers) {
    this.file = file;
    this.folder = Contents.folderOf(file);
    this.readers = readers;
    Catalogue written = Catalogue.of(schemas, folder);
    Catalogue.Loaded loaded = written.load(folder);
    this.catalogue = written.withDigest(loaded.digest());
    this.schemas = loaded.schemas().stream().map(Evaluator::new).toList();
    IntStream.range(0, schemas.size())
        .forEach(i -> needJson.set(i, Walk.usesJson(List.of(schemas.get(i)))));
  }

  /** Classifies a file, and hands on each of its pieces. */
  public void add(Path data, Consumer<Piece> pieces) {
    Optional<Stamp> stamp = Stamp.of(data).filter(Stamp::settle);
    IntList documents = new IntArrayList();
    readers.read(
        data,
        piece -> {
          documents.add(piece.line());
          documents.add(
              piece.graph() == null
                  ? Contents.NO_GROUP
                  : groups.computeIfAbsent(classify(piece.get()), group -> groups.size()));
          pieces.accept(piece);
        });
    // A GSQ file can import others, whose changes would go unseen.
    boolean alone =
        readers.syntaxOf(data.toString()).filter(syntax -> syntax != Syntax.GSQ).isPresent();
    // A fault after some documents, as in damaged gzip, has no line by which to find it again.
    boolean brokenOff = documents.size() > 2 && documents.getInt(documents.size() - 2) == 0;
    if (alone && !brokenOff) {
      stamp.ifPresent(
          taken -> files.put(Contents.key(folder, data), new Contents.Entry(taken, documents)));
    }
  }

  private Contents.Group classify(DataGraph graph) {
    Contents.Group group =
        new Contents.Group(new BitSet(), new BitSet(), Documents.flaw(graph).isEmpty());
    for (int i = 0; i < schemas.size(); i++) {
      Boolean holds =
          (needJson.get(i) && !group.documents())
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
        new Contents(
            folder.toString(), readers.settings(), catalogue, List.copyOf(groups.keySet()), files));
  }
}
