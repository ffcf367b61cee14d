package org.gsq.translator.internal.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.InputError;
import org.jspecify.annotations.Nullable;

/** Reads JSON and JSON Lines. */
final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final String file;
  private final JsonParser parser;

  /** The line of the file that the whole text stands on, or 0 if the text is the file. */
  private final int fixedLine;

  private JsonReader(String file, JsonParser parser, int fixedLine) {
    this.file = file;
    this.parser = parser;
    this.fixedLine = fixedLine;
  }

  static DataGraph read(String file, Reader text, @Nullable LongArrayList places)
      throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonReader(file, parser, 0).document(places);
    }
  }

  /** Reads one graph from each line that is not blank. A bad line does not stop the others. */
  static void readLines(String file, Reader text, Consumer<Piece> pieces) throws IOException {
    Lines lines = new Lines(text);
    for (String line = lines.next(); line != null; line = lines.next()) {
      InputError badBytes = lines.error();
      if (badBytes != null) {
        pieces.accept(Piece.of(lines.number(), badBytes));
      } else if (lines.number() == 1 && (line.strip().equals("[") || line.strip().equals("{"))) {
        pieces.accept(
            Piece.of(
                1,
                new InputError(
                    file,
                    1,
                    1,
                    "this looks like one JSON value over many lines, not JSON Lines; use --from json",
                    line)));
        return;
      } else if (!line.isBlank()) {
        String json = line;
        int number = lines.number();
        pieces.accept(Piece.later(number, () -> readLine(file, json, number)));
      }
    }
  }

  static Piece readLine(String file, String line, int number) {
    // Files that were joined end to end have a byte-order mark at each seam.
    String text = line.startsWith("\ufeff") ? line.substring(1) : line;
    try (JsonParser parser = FACTORY.createParser(text)) {
      return Piece.of(number, new JsonReader(file, parser, number).document(null));
    } catch (InputError e) {
      return Piece.of(number, new InputError(file, number, e.column(), e.problem(), text));
    } catch (IOException e) {
      return Piece.of(number, InputError.of(file, e));
    }
  }

  private DataGraph document(@Nullable LongArrayList places) throws IOException {
    Tree tree = new Tree(places);
    try {
      while (!tree.isComplete()) {
        JsonToken token = parser.nextToken();
        if (token == null) {
          throw new InputError(file, "there is no JSON value in the file");
        }
        accept(token, tree);
      }
      if (parser.nextToken() != null) {
        throw error(
            parser.currentTokenLocation(),
            "more text follows the JSON value"
                + (fixedLine > 0 ? "" : "; for one value per line, name the file .jsonl"));
      }
      return tree.build();
    } catch (JsonProcessingException e) {
      throw error(
          e.getLocation() != null ? e.getLocation() : parser.currentLocation(),
          plain(e.getOriginalMessage()));
    } catch (IllegalArgumentException e) {
      throw error(parser.currentTokenLocation(), String.valueOf(e.getMessage()));
    }
  }

  private void accept(JsonToken token, Tree tree) throws IOException {
    JsonLocation place = parser.currentTokenLocation();
    int line = fixedLine > 0 ? fixedLine : place.getLineNr();
    tree.at(place.getColumnNr());
    switch (token) {
      case START_OBJECT, START_ARRAY -> tree.open(token == JsonToken.START_ARRAY, line);
      case END_OBJECT, END_ARRAY -> tree.close();
      case FIELD_NAME -> tree.key(parser.currentName(), line);
      case VALUE_STRING -> tree.scalar(Constant.string(parser.getText()), line);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          tree.scalar(Constant.number(parser.getText()), line);
      case VALUE_TRUE, VALUE_FALSE ->
          tree.scalar(Constant.bool(token == JsonToken.VALUE_TRUE), line);
      default -> tree.scalar(Constant.NULL, line);
    }
  }

  /** Drops the parser's advice to programmers from its message. */
  private static String plain(String message) {
    if (message.contains("ALLOW_COMMENTS")) {
      return "not valid JSON: comments are not allowed";
    }
    String text =
        message
            .replaceAll(" \\((start marker at|for \\w+ starting at) \\[.*", "")
            .replaceAll(": enable `.*", "")
            .replaceAll(" \\(code \\d+[^)]*\\)", "");
    return "not valid JSON: " + Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }

  private InputError error(JsonLocation place, String problem) {
    return new InputError(file, place.getLineNr(), place.getColumnNr(), problem, "");
  }
}
