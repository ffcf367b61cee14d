package org.gsq.translator.internal.json;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.domain.json.Documents;
import org.gsq.internal.spi.DataItem;
import org.jspecify.annotations.Nullable;

/**
 * A value within a JSON or YAML file, which knows its place there. Values compare by file and
 * place.
 */
public record JsonValue(File file, int node) {
  /** The extensions that tell the syntax. */
  public static final Set<String> SYNTAXES =
      Set.of("json", "jsonld", "geojson", "jsonc", "yaml", "yml", "toml");

  /** A file that has been read. Files compare by identity. */
  public static final class File {
    private final Source source;
    private final DataGraph graph;
    private final LongArrayList places = new LongArrayList();
    private final Map<Integer, Map<String, JsonValue>> objects = new ConcurrentHashMap<>();

    private File(Source source) {
      this.source = source;
      String extension = Source.extension(source.name());
      try {
        this.graph =
            switch (SYNTAXES.contains(extension) ? extension : syntaxOf(source.text())) {
              case "yaml", "yml" -> yaml();
              case "toml" -> TomlReader.read(source, places);
              case "jsonc" -> JsonReader.readCommented(source, places);
              default -> JsonReader.read(source.name(), new StringReader(source.text()), places);
            };
      } catch (InputError e) {
        throw e.line() > 0 ? source.position(e.line(), e.column()).error(e.problem()) : e;
      } catch (IOException e) {
        throw InputError.of(source.name(), e);
      }
    }

    private static String syntaxOf(String text) {
      String start = text.stripLeading();
      if (start.startsWith("//") || start.startsWith("/*")) {
        return "jsonc";
      }
      return start.startsWith("{") || start.startsWith("[") ? "json" : "yaml";
    }

    private DataGraph yaml() throws IOException {
      List<DataItem> pieces = new ArrayList<>();
      YamlReader.read(source.name(), new StringReader(source.text()), places, pieces::add);
      if (pieces.isEmpty()) {
        throw new InputError(source.name(), "there is no YAML document in the file");
      }
      DataGraph first = pieces.get(0).get();
      if (pieces.size() > 1) {
        throw new InputError(
            source.name(),
            pieces.get(1).line(),
            1,
            "a schema file must hold one YAML document",
            "");
      }
      return first;
    }
  }

  /** Reads a whole file, and returns its outermost value. */
  public static JsonValue parse(Source source) {
    File file = new File(source);
    return new JsonValue(file, file.graph.root());
  }

  public DataGraph graph() {
    return file.graph;
  }

  /** Returns where the value's key starts, or the value itself if it has none. */
  public Position position() {
    long place = file.places.getLong(node);
    return file.source.position((int) (place >> 32), (int) place);
  }

  public @Nullable Constant scalar() {
    return graph().value(node);
  }

  public boolean is(Constant.Kind kind) {
    Constant scalar = scalar();
    return scalar != null && scalar.kind() == kind;
  }

  public boolean isTrue() {
    return Constant.TRUE.equals(scalar());
  }

  public boolean isArray() {
    return Documents.isArray(graph(), node);
  }

  public boolean isObject() {
    return scalar() == null && !isArray();
  }

  /** Returns an object's members by name, or an array's elements by index, sorted by that text. */
  public Map<String, JsonValue> members() {
    return file.objects.computeIfAbsent(
        node,
        key -> {
          Map<String, JsonValue> members = new TreeMap<>();
          for (int edge : Documents.members(graph(), node)) {
            Constant label = graph().label(edge);
            members.put(
                label.kind() == Constant.Kind.INDEX
                    ? Long.toString(label.position())
                    : label.text(),
                new JsonValue(file, graph().target(edge)));
          }
          return members;
        });
  }

  public @Nullable JsonValue get(String key) {
    return members().get(key);
  }

  /** Returns the member's text, if it is there and is a string. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(get(key))
        .map(JsonValue::scalar)
        .filter(scalar -> scalar.kind() == Constant.Kind.STRING)
        .map(Constant::text);
  }

  public List<JsonValue> elements() {
    return Documents.members(graph(), node)
        .intStream()
        .mapToObj(edge -> new JsonValue(file, graph().target(edge)))
        .toList();
  }

  /** Returns the value as JSON, cut short if it is long. */
  @Override
  public String toString() {
    return Quoting.brief(Documents.text(graph(), node, 200));
  }
}
