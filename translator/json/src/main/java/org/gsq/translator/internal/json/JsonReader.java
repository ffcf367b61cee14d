package org.gsq.translator.internal.json;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.spi.DataItem;
import org.jspecify.annotations.Nullable;

/** Reads JSON and JSON Lines. Open brackets go on a heap stack, so data may nest to any depth. */
public final class JsonReader {
  /** JSON Lines seldom has fewer characters than this for each edge. */
  private static final int CHARACTERS_PER_EDGE = 4;

  private static final int MOST_ROOM = 4096;

  private final JsonScanner in;
  private final TreeBuilder tree;

  /** The line of the file that the whole text stands on, or 0 if the text is the file. */
  private final int fixedLine;

  private JsonReader(JsonScanner in, TreeBuilder tree, int fixedLine) {
    this.in = in;
    this.tree = tree;
    this.fixedLine = fixedLine;
  }

  public static DataGraph read(String file, Reader text, @Nullable LongArrayList places)
      throws IOException {
    return read(file, new JsonScanner(file, text, 1), places);
  }

  /** Reads JSON that may have comments, and a comma after the last member. */
  static DataGraph readCommented(Source source, @Nullable LongArrayList places) throws IOException {
    Reader text = new StringReader(JsonComments.blanked(source));
    return read(source.name(), new JsonScanner(source.name(), text, 1).commented(), places);
  }

  private static DataGraph read(String file, JsonScanner in, @Nullable LongArrayList places)
      throws IOException {
    if (in.next() == JsonScanner.END) {
      throw new InputError(file, "there is no JSON value in the file");
    }
    return new JsonReader(in, new TreeBuilder(new GraphBuilder(), places), 0).document();
  }

  /**
   * Reads the value that starts at the next token. Bad syntax is thrown; any other fault is
   * returned, with the scanner after the value.
   */
  static DataItem readValue(JsonScanner in) throws IOException {
    int line = in.line();
    TreeBuilder tree = new TreeBuilder(new GraphBuilder(), null);
    try {
      new JsonReader(in, tree, 0).wholeValue();
      return DataItem.of(line, tree.build(0));
    } catch (IllegalArgumentException e) {
      InputError error = in.error(String.valueOf(e.getMessage()));
      for (int depth = tree.depth(); depth > 0 && in.next() != JsonScanner.END; ) {
        int c = in.next();
        depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
        if (c == '"') {
          Constant unused = in.string(false);
        } else {
          in.skip();
        }
      }
      return DataItem.of(line, error);
    }
  }

  /** Reads one graph from each line that is not blank. A bad line does not stop the others. */
  static void readLines(String file, Lines lines, Consumer<DataItem> pieces) throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() == 1
          && lines.error() == null
          && (line.strip().equals("[") || line.strip().equals("{"))) {
        pieces.accept(
            DataItem.of(
                1,
                new InputError(
                    file,
                    1,
                    1,
                    "this looks like one JSON value over many lines, not JSON Lines; use DataReader.withFormat(JSON) or DataReader.withFormat(JSON_STREAM)",
                    line)));
        return;
      }
      takeLine(file, lines, line, pieces);
    }
  }

  /** Hands on the line that was read last, to be parsed later, unless it is blank. */
  static void takeLine(String file, Lines lines, String line, Consumer<DataItem> pieces) {
    InputError badBytes = lines.error();
    int number = lines.number();
    if (badBytes != null) {
      pieces.accept(DataItem.of(number, badBytes));
    } else if (!line.isBlank()) {
      pieces.accept(DataItem.later(number, () -> readLine(file, line, number)));
    }
  }

  public static DataItem readLine(String file, String line, int number) {
    // Files that were joined end to end have a byte-order mark at each seam.
    String text = line.startsWith("\ufeff") ? line.substring(1) : line;
    try {
      GraphBuilder builder =
          new GraphBuilder(Math.min(MOST_ROOM, 2 + text.length() / CHARACTERS_PER_EDGE));
      JsonScanner in = new JsonScanner(file, text.toCharArray());
      return DataItem.of(
          number, new JsonReader(in, new TreeBuilder(builder, null), number).document());
    } catch (InputError e) {
      return DataItem.of(number, new InputError(file, number, e.column(), e.problem(), text));
    } catch (IOException e) {
      return DataItem.of(number, InputError.of(file, e));
    } catch (OutOfMemoryError e) {
      return DataItem.of(number, InputError.tooLarge(file, number));
    }
  }

  private DataGraph document() throws IOException {
    try {
      wholeValue();
    } catch (IllegalArgumentException e) {
      throw in.error(String.valueOf(e.getMessage()));
    }
    int rest = in.next();
    if (rest == '/' || rest == '#') {
      throw in.expected("the end of the text");
    } else if (rest != JsonScanner.END) {
      throw in.error(
          "more text follows the JSON value"
              + (fixedLine > 0 ? "" : "; for one value per line, name the file .jsonl")
              + "; for values in any layout, use DataReader.withFormat(JSON_STREAM)");
    }
    return tree.build(fixedLine);
  }

  private void wholeValue() throws IOException {
    value("a value");
    while (!tree.isComplete()) {
      member();
    }
  }

  /** Reads the next member of the innermost object or array up to its value's start, or its end. */
  private void member() throws IOException {
    boolean object = tree.expectsKey();
    char last = object ? '}' : ']';
    boolean first = tree.isEmpty();
    int c = in.next();
    if (c == last) {
      in.skip();
      tree.close();
      return;
    } else if (!first && c != ',') {
      throw in.expected(object ? "',' or '}'" : "',' or ']'");
    } else if (!first) {
      in.skip();
      c = in.next();
      if (c == last && in.isCommented()) {
        in.skip();
        tree.close();
        return;
      } else if (c == last) {
        throw in.error("not valid JSON: no comma may stand before '" + last + "'" + in.jsoncHint());
      }
    }
    if (object) {
      if (c != '"') {
        throw in.expected(first ? "a key in double quotes or '}'" : "a key in double quotes");
      }
      tree.at(in.column());
      tree.key(in.string(true), line());
      if (in.next() != ':') {
        throw in.expected("':'");
      }
      in.skip();
    }
    value(first && !object ? "a value or ']'" : "a value");
  }

  /** Reads a scalar, or the bracket that opens an object or array. */
  private void value(String expected) throws IOException {
    int c = in.next();
    tree.at(in.column());
    if (c == '{' || c == '[') {
      in.skip();
      tree.open(c == '[', line());
    } else {
      boolean number = c == '-' || (c >= '0' && c <= '9');
      tree.scalar(
          c == '"' ? in.string(false) : number ? in.number() : in.literal(expected), line());
    }
  }

  private int line() {
    return fixedLine > 0 ? 0 : in.line();
  }
}
