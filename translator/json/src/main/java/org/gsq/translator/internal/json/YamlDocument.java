package org.gsq.translator.internal.json;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.spi.DataItem;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads one YAML 1.2 document. An alias shares its anchor's node, so it costs one edge. */
final class YamlDocument {
  private static final String MERGE_TAG = "tag:yaml.org,2002:merge";

  /** Making the settings takes longer than parsing a short document. */
  private static final int SHORT = 512;

  private static final LoadSettings FOR_SHORT = settings(SHORT);

  private final Source source;

  /** The lines of the file that come before the text. */
  private final int linesBefore;

  private final Map<String, Integer> anchors = new HashMap<>();
  private final Map<String, ScalarEvent> scalarAnchors = new HashMap<>();
  private final BitSet unfinished = new BitSet();

  /** The mappings with a merge key, in the order in which they ended. */
  private final IntList merging = new IntArrayList();

  private final Map<Integer, Integer> mergeColumns = new HashMap<>();
  private final @Nullable LongArrayList places;
  private final TreeBuilder tree;

  private YamlDocument(String file, String text, int linesBefore, @Nullable LongArrayList places) {
    this.source = new Source(file, text);
    this.linesBefore = linesBefore;
    this.places = places;
    this.tree = new TreeBuilder(new GraphBuilder(), places);
  }

  /** Reads text whose lines all end in a line feed. */
  static DataItem read(String file, String text, int linesBefore, @Nullable LongArrayList places) {
    try {
      return DataItem.of(0, new YamlDocument(file, text, linesBefore, places).graph(true));
    } catch (InputError e) {
      return DataItem.of(0, e);
    } catch (OutOfMemoryError e) {
      return DataItem.of(0, InputError.tooLarge(file, linesBefore == 0 ? 0 : linesBefore + 1));
    }
  }

  /** Tells whether the start of a document is a scalar that the next line could continue. */
  static boolean mayBeOpenScalar(String text) {
    try {
      for (Event event : new Parse(settings(text)).parseString(text)) {
        if (event instanceof NodeEvent) {
          return event instanceof ScalarEvent scalar && scalar.isPlain();
        }
      }
      return false;
    } catch (YamlEngineException e) {
      return true;
    }
  }

  static LoadSettings settings(String text) {
    // The parser mishandles a surrogate pair at the end of its buffer, so the text is one buffer.
    return text.length() < SHORT ? FOR_SHORT : settings(text.length() + 1);
  }

  private static LoadSettings settings(int buffer) {
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setBufferSize(buffer)
        .build();
  }

  private DataGraph graph(boolean mayMend) {
    String text = source.text();
    try {
      new Parse(settings(text)).parseString(text).forEach(this::accept);
    } catch (MarkedYamlEngineException e) {
      if (mayMend && String.valueOf(e.getContext()).contains("block scalar")) {
        if (places != null) {
          places.clear();
        }
        return new YamlDocument(source.name(), BlankBlocks.emptied(text), linesBefore, places)
            .graph(false);
      }
      throw error(e.getProblemMark(), "not valid YAML: " + e.getProblem().strip());
    } catch (ReaderException e) {
      int offset = Math.max(0, text.indexOf(e.getCodePoint()));
      throw error(
          source.line(offset),
          source.column(offset),
          String.format("not valid YAML: the character U+%04X is not allowed", e.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException e) {
      throw error(1, 0, "not valid YAML: " + e.getMessage());
    }
    if (!tree.isComplete()) {
      throw error(1, 0, "not valid YAML: there is no document here");
    }
    return merging.isEmpty() ? tree.build(0) : merged(tree.build(0));
  }

  private DataGraph merged(DataGraph graph) {
    MergeKeys merges = new MergeKeys(graph);
    for (int mapping : merging) {
      int column = requireNonNull(mergeColumns.get(mapping));
      merges.resolve(mapping, (line, problem) -> error(line - linesBefore, column, problem));
    }
    return merges.build(places);
  }

  private void accept(Event event) {
    Mark mark = event.getStartMark().orElseThrow();
    if (event.getEventId() == Event.ID.DocumentStart && tree.isComplete()) {
      throw error(event.getStartMark(), "not valid YAML: more text follows the document");
    }
    try {
      tree.at(mark.getColumn() + 1);
      content(event, linesBefore + mark.getLine() + 1);
    } catch (IllegalArgumentException e) {
      throw error(event.getStartMark(), String.valueOf(e.getMessage()));
    }
  }

  private void content(Event event, int line) {
    switch (event.getEventId()) {
      case Scalar -> {
        ScalarEvent scalar = (ScalarEvent) event;
        scalar.getAnchor().ifPresent(anchor -> scalarAnchors.put(anchor.getValue(), scalar));
        scalar(scalar, line);
      }
      case Alias -> alias(((AliasEvent) event).getAlias().getValue(), line);
      case MappingStart, SequenceStart -> {
        rejectAsKey();
        int node = tree.open(event.getEventId() == Event.ID.SequenceStart, line);
        unfinished.set(node);
        ((NodeEvent) event)
            .getAnchor()
            .ifPresent(
                anchor -> {
                  anchors.put(anchor.getValue(), node);
                  scalarAnchors.remove(anchor.getValue());
                });
      }
      case MappingEnd, SequenceEnd -> {
        int node = tree.close();
        unfinished.clear(node);
        if (!mergeColumns.isEmpty() && mergeColumns.containsKey(node)) {
          merging.add(node);
        }
      }
      default -> {}
    }
  }

  private void scalar(ScalarEvent scalar, int line) {
    if (tree.expectsKey() && isMergeKey(scalar)) {
      mergeColumns.putIfAbsent(tree.innermost(), tree.column());
      tree.repeatableKey(MergeKeys.LABEL, line);
    } else if (tree.expectsKey()) {
      tree.key(Constant.symbol(scalar.getValue()), line);
    } else {
      tree.scalar(
          YamlScalars.resolve(scalar.getValue(), scalar.isPlain(), scalar.getTag().orElse("")),
          line);
    }
  }

  private static boolean isMergeKey(ScalarEvent key) {
    return key.getTag().isPresent()
        ? key.getTag().get().equals(MERGE_TAG)
        : key.isPlain() && key.getValue().equals("<<");
  }

  private void alias(String name, int line) {
    ScalarEvent scalar = scalarAnchors.get(name);
    Integer node = anchors.get(name);
    if (scalar != null) {
      scalar(scalar, line);
    } else if (node == null) {
      throw new IllegalArgumentException("the alias *" + name + " has no anchor before it");
    } else if (unfinished.get(node)) {
      throw new IllegalArgumentException(
          "the alias *" + name + " stands inside its own anchor, which makes a cycle");
    } else {
      rejectAsKey();
      tree.attach(node, line);
    }
  }

  private void rejectAsKey() {
    if (tree.expectsKey()) {
      throw new IllegalArgumentException("a key must be text, not a mapping or a sequence");
    }
  }

  private InputError error(Optional<Mark> mark, String problem) {
    return error(
        mark.map(at -> at.getLine() + 1).orElse(1),
        mark.map(at -> at.getColumn() + 1).orElse(0),
        problem);
  }

  /** Returns an error at a line of the text. One past the last line is at the end of that. */
  private InputError error(int line, int column, String problem) {
    int offset = Math.min(source.position(line, column).offset(), source.text().length() - 1);
    InputError here = source.error(offset, problem);
    return new InputError(
        here.file(),
        linesBefore + here.line(),
        column == 0 ? 0 : here.column(),
        problem,
        here.sourceLine());
  }
}
