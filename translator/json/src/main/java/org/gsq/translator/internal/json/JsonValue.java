package org.gsq.translator.internal.json;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.JsonWriter;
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

  /** A document that has been read. Files compare by identity. */
  public static final class File {
    private final Source source;
    private final DataGraph graph;
    private final LongArrayList places;
    private final Map<Integer, Map<String, JsonValue>> objects = new ConcurrentHashMap<>();
    private final Addresses addresses;

    /** The value that the document was made to spell out, if nobody wrote it. */
    private final @Nullable JsonValue cause;

    private File(
        Source source,
        DataGraph graph,
        LongArrayList places,
        String prefix,
        @Nullable JsonValue cause) {
      this.source = source;
      this.graph = graph;
      this.places = places;
      this.cause = cause;
      this.addresses = new Addresses(root(), prefix);
    }

    private JsonValue root() {
      return new JsonValue(this, graph.root());
    }
  }

  /** Reads a file that another refers to, and returns its outermost value. */
  public static JsonValue parse(Source source) {
    return only(parse(source, source.name().replaceFirst(".*[/\\\\:]", "") + "#"));
  }

  /**
   * Reads a file that a user has named, and returns the outermost value of each of its documents.
   */
  public static List<JsonValue> parseAll(Source source) {
    return parse(source, "");
  }

  /** Returns the one document of a file, or throws an error if there are more. */
  public static JsonValue only(List<JsonValue> documents) {
    if (documents.size() > 1) {
      throw documents.get(1).position().error("a schema file must hold one YAML document");
    }
    return documents.get(0);
  }

  private static List<JsonValue> parse(Source source, String prefix) {
    String extension = Source.extension(source.name());
    LongArrayList places = new LongArrayList();
    List<DataItem> pieces = new ArrayList<>();
    try {
      switch (SYNTAXES.contains(extension) ? extension : syntaxOf(source.text())) {
        case "yaml", "yml" ->
            YamlReader.read(source.name(), new StringReader(source.text()), places, pieces::add);
        case "toml" -> pieces.add(DataItem.of(0, TomlReader.read(source, places)));
        case "jsonc" -> pieces.add(DataItem.of(0, JsonReader.readCommented(source, places)));
        default ->
            pieces.add(
                DataItem.of(
                    0, JsonReader.read(source.name(), new StringReader(source.text()), places)));
      }
      if (pieces.isEmpty()) {
        throw new InputError(source.name(), "there is no YAML document in the file");
      }
      List<JsonValue> documents = new ArrayList<>();
      for (DataItem piece : pieces) {
        // A piece of YAML is parsed now, and fills the list of places then.
        DataGraph graph = piece.get();
        documents.add(new File(source, graph, places.clone(), prefix, null).root());
        places.clear();
      }
      return documents;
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

  /**
   * Returns a value, as {@link JsonWriter} takes it, that spells out what this one implies. It has
   * this one's place.
   */
  public JsonValue implying(Object value) {
    try {
      LongArrayList places = new LongArrayList();
      DataGraph graph =
          JsonReader.read("", new StringReader(JsonWriter.COMPACT.text(value)), places);
      return new File(file.source, graph, places, "", this).root();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a text that tells this value from all others in its files, and that edits elsewhere
   * leave alone.
   */
  public String address() {
    return (file.cause == null ? "" : file.cause.address() + "!") + file.addresses.of(node);
  }

  /** Returns the members of the object under a key, if there is one. */
  public Map<String, JsonValue> members(String key) {
    JsonValue value = get(key);
    return value != null && value.isObject() ? value.members() : Map.of();
  }

  /** Returns the elements of the array under a key, if there is one. */
  public List<JsonValue> elements(String key) {
    JsonValue value = get(key);
    return value != null && value.isArray() ? value.elements() : List.of();
  }

  /** Returns the scalars of the array under a key, as texts. */
  public List<String> texts(String key) {
    return elements(key).stream()
        .map(JsonValue::scalar)
        .filter(Objects::nonNull)
        .map(scalar -> scalar.kind() == Constant.Kind.STRING ? scalar.text() : scalar.toString())
        .toList();
  }

  /** Tells whether the member is there and is true. */
  public boolean isSet(String key) {
    JsonValue value = get(key);
    return value != null && value.isTrue();
  }

  public DataGraph graph() {
    return file.graph;
  }

  /** Returns where the value's key starts, or the value itself if it has none. */
  public Position position() {
    if (file.cause != null) {
      return file.cause.position();
    }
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
