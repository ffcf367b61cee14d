package org.gsq.translator.internal.data;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Source;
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

/** Reads YAML 1.2 documents. An alias shares its anchor's node, so it costs one edge. */
final class YamlReader {
  private final Source source;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<String, Integer> anchors = new HashMap<>();
  private final Map<String, ScalarEvent> scalarAnchors = new HashMap<>();
  private final BitSet unfinished = new BitSet();
  private final @Nullable LongArrayList places;
  private Tree tree = new Tree(new GraphBuilder(), null);
  private int firstLine;
  private @Nullable InputError error;

  private YamlReader(Source source, @Nullable LongArrayList places) {
    this.places = places;
    this.source = source;
  }

  /** Returns the documents. One with a bad key, number or alias does not stop those after it. */
  static List<Piece> read(Source source, @Nullable LongArrayList places) {
    return new YamlReader(source, places).documents();
  }

  private List<Piece> documents() {
    // The parser mishandles a surrogate pair at the end of its buffer, so the text is one buffer.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(source.text().length() + 1)
            .build();
    try {
      new Parse(settings).parseString(source.text()).forEach(this::accept);
    } catch (YamlEngineException e) {
      InputError syntax = withLoss(syntaxError(e));
      pieces.add(Piece.of(syntax.line(), syntax));
    }
    if (pieces.isEmpty()) {
      throw new InputError(source.name(), "there is no YAML document in the file");
    }
    return pieces.size() > 1 ? pieces : List.of(pieces.get(0).at(0));
  }

  /** Says so if the error has cost more than its own document. */
  private InputError withLoss(InputError error) {
    boolean more =
        source
            .text()
            .lines()
            .skip(Math.max(1, error.line()))
            .anyMatch(line -> line.startsWith("---"));
    return more
        ? new InputError(
            error.file(),
            error.line(),
            error.column(),
            error.problem() + "; the documents after it were not read",
            error.sourceLine())
        : error;
  }

  private InputError syntaxError(YamlEngineException e) {
    if (e instanceof MarkedYamlEngineException marked) {
      return error(marked.getProblemMark(), "not valid YAML: " + marked.getProblem());
    } else if (e instanceof ReaderException bad) {
      return source.error(
          Math.max(0, source.text().indexOf(bad.getCodePoint())),
          String.format("not valid YAML: the character U+%04X is not allowed", bad.getCodePoint()));
    }
    return new InputError(source.name(), "not valid YAML: " + e.getMessage());
  }

  private void accept(Event event) {
    int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
    if (event.getEventId() == Event.ID.DocumentStart) {
      tree = new Tree(new GraphBuilder(), places);
      anchors.clear();
      scalarAnchors.clear();
      unfinished.clear();
      firstLine = 0;
      error = null;
    } else if (event.getEventId() == Event.ID.DocumentEnd) {
      pieces.add(error != null ? Piece.of(firstLine, error) : Piece.of(firstLine, tree.build(0)));
    } else if (error == null) {
      firstLine = firstLine == 0 ? line : firstLine;
      try {
        tree.at(event.getStartMark().map(mark -> mark.getColumn() + 1).orElse(0));
        content(event, line);
      } catch (IllegalArgumentException e) {
        error = error(event.getStartMark(), String.valueOf(e.getMessage()));
      }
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
      case MappingEnd, SequenceEnd -> unfinished.clear(tree.close());
      default -> {}
    }
  }

  private void scalar(ScalarEvent scalar, int line) {
    if (tree.expectsKey()) {
      tree.key(Constant.symbol(scalar.getValue()), line);
    } else {
      tree.scalar(
          YamlScalars.resolve(scalar.getValue(), scalar.isPlain(), scalar.getTag().orElse("")),
          line);
    }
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
    return new InputError(
        source.name(),
        mark.map(at -> at.getLine() + 1).orElse(0),
        mark.map(at -> at.getColumn() + 1).orElse(0),
        problem,
        "");
  }
}
