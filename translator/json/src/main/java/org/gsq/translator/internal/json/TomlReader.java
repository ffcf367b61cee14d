package org.gsq.translator.internal.json;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlEntry;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlVersion;

/** Reads TOML 1.1, and so 1.0, as the JSON document that it stands for. */
final class TomlReader {
  private static final int MAX_DEPTH = 1_000;

  /** A float, a date or a time, as it is written. A blank may part a date from its time. */
  private static final Pattern WORD = Pattern.compile("(?:[-\\d]{10} (?=\\d))?[-+.:\\w]+");

  private final Source source;
  private final TreeBuilder tree;

  private TomlReader(Source source, @Nullable LongArrayList places) {
    this.source = source;
    this.tree = new TreeBuilder(new GraphBuilder(), places);
  }

  /** The parser recurses on nested values. */
  static DataGraph read(Source source, @Nullable LongArrayList places) {
    Source plain = new Source(source.name(), source.text().replaceAll("\r\n?", "\n"));
    return DeepStack.call(() -> new TomlReader(plain, places).document());
  }

  private DataGraph document() {
    TomlParseResult result =
        Toml.parse(
            source.text(),
            TomlParseOptions.sourceless()
                .withVersion(TomlVersion.V1_1_0)
                .withMaxNestingDepth(MAX_DEPTH));
    if (result.hasErrors()) {
      TomlParseError first = result.errors().get(0);
      throw place(first.position()).error("not valid TOML: " + first.getMessage());
    }
    tree.at(1);
    table(result, 1);
    return tree.build(0);
  }

  private void table(TomlTable table, int line) {
    tree.open(false, line);
    for (String key : table.keySet()) {
      TomlEntry entry = requireNonNull(table.entry(List.of(key)));
      TomlPosition at = requireNonNull(entry.position());
      tree.at(at.column());
      tree.key(Constant.symbol(key), at.line());
      value(entry);
    }
    tree.close();
  }

  private void value(TomlEntry entry) {
    TomlPosition own = entry.value().position();
    TomlPosition at = own != null ? own : requireNonNull(entry.position());
    Object value = entry.value().get();
    tree.at(at.column());
    if (value instanceof TomlTable table) {
      table(table, at.line());
    } else if (value instanceof TomlArray array) {
      tree.open(true, at.line());
      for (int i = 0; i < array.size(); i++) {
        value(array.entry(i));
      }
      tree.close();
    } else {
      tree.scalar(scalar(value, at), at.line());
    }
  }

  private Constant scalar(Object value, TomlPosition at) {
    if (value instanceof String text) {
      return Constant.string(text);
    } else if (value instanceof Boolean truth) {
      return Constant.bool(truth);
    } else if (value instanceof Long number) {
      return Constant.number(BigDecimal.valueOf(number));
    }
    // The parser has rounded a float, and would spell a date in its own way.
    Position place = place(at);
    Matcher word = WORD.matcher(source.text()).region(place.offset(), source.text().length());
    if (!word.lookingAt()) {
      throw new InputError(source.name(), at.line(), at.column(), "this value cannot be read", "");
    } else if (!(value instanceof Double number)) {
      return Constant.string(word.group());
    } else if (!Double.isFinite(number)) {
      throw place.error(word.group() + " is not a finite number; quote it to read it as text");
    }
    try {
      return Constant.number(word.group().replace("_", ""));
    } catch (IllegalArgumentException e) {
      throw place.error(String.valueOf(e.getMessage()));
    }
  }

  private Position place(TomlPosition at) {
    return source.position(at.line(), at.column());
  }
}
