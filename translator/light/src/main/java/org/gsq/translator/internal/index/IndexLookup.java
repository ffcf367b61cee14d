package org.gsq.translator.internal.index;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.mutable.MutableInt;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.service.question.IndexGroupFilter;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Selection;
import org.gsq.internal.spi.DataItem;
import org.gsq.translator.internal.data.Readers;
import org.gsq.translator.internal.data.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * Answers one query for the files of a collection, from an index where that still describes them.
 */
public final class IndexLookup {
  /** How some documents were answered; {@code selected} is null if they had to be opened. */
  public record Tally(@Nullable Boolean selected, String schemas, String reason, long documents) {}

  /** Takes the outcome for the document on a line. */
  public interface Listener {
    void settled(int line, Result result);

    /** Getting the result may throw an {@link InputError}, and any thread may do it. */
    void opened(int line, Supplier<Result> result);
  }

  private static final String ENGINE = "index";
  private static final Result SELECTED = Result.known(true, ENGINE, 0);
  private static final Result REJECTED = Result.known(false, ENGINE, 0);

  private final Path folder;
  private final IndexContents contents;
  private final Selection selection;
  private final Readers readers;
  private final IndexGroupFilter.@Nullable Decision[] decisions;
  private final long[] sizes;
  private final Map<String, Long> opened = new LinkedHashMap<>();
  private final Set<IndexContents.Entry> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Path, String> folderKeys = new ConcurrentHashMap<>();
  private final Map<Path, IndexContents.Entry> checked = new HashMap<>();
  private List<Node> schemas = List.of();
  private @Nullable IndexGroupFilter screening;
  private String staleness = "";

  public IndexLookup(Path index, Selection selection, Readers readers) {
    this.folder = IndexContents.folderOf(index);
    this.contents = IndexFile.read(index);
    this.selection = selection;
    this.readers = readers;
    this.decisions = new IndexGroupFilter.Decision[contents.groups().size()];
    this.sizes = new long[decisions.length];
    try {
      IndexSchemas.Loaded loaded = contents.catalogue().load(folder);
      schemas = loaded.schemas();
      staleness =
          !loaded.digest().equals(contents.catalogue().digest())
              ? "a JSON Schema has changed since the index was made"
              : !contents.reader().equals(readers.settings())
                  ? "the index was made with other options for reading data"
                  : "";
    } catch (InputError e) {
      staleness = "a schema of the index cannot be read: " + e.file() + ": " + e.problem();
    }
    screening = staleness.isEmpty() ? new IndexGroupFilter(selection, schemas) : null;
  }

  /** Returns why the index is of no use, if it is of none. */
  public Optional<String> staleness() {
    return staleness.isEmpty() ? Optional.empty() : Optional.of(staleness);
  }

  /**
   * Checks many files at once, and returns those that are as the index knows them. Each check
   * serves one later search.
   */
  public Set<Path> unchanged(List<Path> files) {
    Map<Path, IndexContents.Entry> current =
        files.parallelStream()
            .flatMap(
                file ->
                    Stream.ofNullable(contents.files().get(key(file)))
                        .filter(entry -> isCurrent(file, entry))
                        .map(entry -> Map.entry(file, entry)))
            .collect(
                Collectors.toConcurrentMap(
                    Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
    checked.putAll(current);
    return current.keySet();
  }

  public void forEach(Path file, Listener listener) {
    IndexContents.Entry fresh = checked.remove(file);
    IndexContents.Entry entry = fresh != null ? fresh : contents.files().get(key(file));
    if (entry != null) {
      seen.add(entry);
    }
    String obstacle =
        screening == null
            ? staleness
            : entry == null
                ? "the index does not cover their files"
                : fresh == null && !isCurrent(file, entry) ? "their files have changed" : "";
    if (entry == null || !obstacle.isEmpty()) {
      readers.read(
          file,
          piece -> {
            opened.merge(obstacle, 1L, Long::sum);
            listener.opened(piece.line(), () -> selection.test(piece));
          });
    } else if (entry.extents().isEmpty()) {
      answer(file, entry.documents(), listener);
    } else {
      answerByPlace(file, entry, listener);
    }
  }

  private String key(Path file) {
    Path parent = file.getParent();
    return parent == null
        ? IndexContents.key(folder, file)
        : folderKeys.computeIfAbsent(
                parent, place -> IndexContents.key(folder, place).replaceFirst("(?s)(.+)", "$1/"))
            + file.getFileName();
  }

  private boolean isCurrent(Path file, IndexContents.Entry entry) {
    boolean moved =
        !contents.home().equals(folder.toString())
            && readers
                .formatOf(file.toString())
                .filter(Set.of(Syntax.TURTLE.name(), Syntax.RDF_XML.name())::contains)
                .isPresent();
    return !moved && entry.describes(file);
  }

  /** Like {@link #answer}, without passing over the bytes of the settled documents. */
  private void answerByPlace(Path file, IndexContents.Entry entry, Listener listener) {
    IntList documents = entry.documents();
    IntList extents = entry.extents();
    long end = 0;
    try (LinesByPlace lines = new LinesByPlace(file)) {
      for (int i = 0; i < documents.size(); i += 2) {
        int length = extents.getInt(i + 1);
        end += (long) extents.getInt(i) + length;
        Result known = count(documents.getInt(i + 1));
        if (known != null) {
          listener.settled(documents.getInt(i), known);
        } else {
          DataItem piece = lines.read(documents.getInt(i), end - length, length);
          readers.noteBytes(length);
          listener.opened(piece.line(), () -> selection.test(piece));
        }
      }
    }
  }

  /** Counts a document of a group, and returns the answer for it if the group has one. */
  private @Nullable Result count(int group) {
    if (group == IndexContents.NO_GROUP) {
      opened.merge("they could not be read before", 1L, Long::sum);
      return null;
    }
    sizes[group]++;
    return settled(group);
  }

  private @Nullable Result settled(int group) {
    Boolean selected = decision(group).selected();
    return selected == null ? null : selected ? SELECTED : REJECTED;
  }

  /** Hands on the settled documents and those that have to be read, in the order of the file. */
  private void answer(Path file, IntList documents, Listener listener) {
    BitSet unsettled = new BitSet(0);
    for (int i = 0; i < documents.size(); i += 2) {
      if (count(documents.getInt(i + 1)) == null) {
        unsettled.set(documents.getInt(i));
      }
    }
    MutableInt next = new MutableInt();
    IntConsumer settleBefore =
        line -> {
          for (;
              next.intValue() < documents.size() && documents.getInt(next.intValue()) < line;
              next.add(2)) {
            if (!unsettled.get(documents.getInt(next.intValue()))) {
              listener.settled(
                  documents.getInt(next.intValue()),
                  requireNonNull(settled(documents.getInt(next.intValue() + 1))));
            }
          }
        };
    if (!unsettled.isEmpty()) {
      readers.read(
          file,
          piece -> {
            if (unsettled.get(piece.line()) || piece.isFault()) {
              settleBefore.accept(piece.line());
              listener.opened(piece.line(), () -> selection.test(piece));
            }
          });
    } else {
      readers.passOver(file);
    }
    settleBefore.accept(Integer.MAX_VALUE);
  }

  private IndexGroupFilter.Decision decision(int number) {
    IndexGroupFilter.Decision decision = decisions[number];
    if (decision == null) {
      IndexContents.Group group = contents.groups().get(number);
      decision =
          DeepStack.call(
              () ->
                  requireNonNull(screening)
                      .decide(group.conforming(), group.failing(), group.domain()));
      decisions[number] = decision;
    }
    return decision;
  }

  /** Returns what was done with the documents so far. */
  public List<Tally> tallies() {
    Stream<Tally> ofGroups =
        IntStream.range(0, sizes.length)
            .filter(group -> sizes[group] > 0)
            .mapToObj(
                group ->
                    new Tally(
                        decision(group).selected(),
                        contents.groups().get(group).conforming().isEmpty()
                            ? "no schema"
                            : contents.groups().get(group).conforming().stream()
                                .mapToObj(schema -> Printer.text(schemas.get(schema)))
                                .collect(Collectors.joining(", ")),
                        decision(group).reason(),
                        sizes[group]));
    Map<List<String>, Tally> merged = new LinkedHashMap<>();
    Stream.concat(
            ofGroups,
            opened.entrySet().stream()
                .map(entry -> new Tally(null, "", entry.getKey(), entry.getValue())))
        .forEach(
            tally ->
                merged.merge(
                    List.of(tally.schemas(), tally.reason()),
                    tally,
                    (a, b) ->
                        new Tally(
                            a.selected(), a.schemas(), a.reason(), a.documents() + b.documents())));
    return List.copyOf(merged.values());
  }

  /** Returns the number of indexed files that have not been asked about. */
  public int unseen() {
    return contents.files().size() - seen.size();
  }
}
