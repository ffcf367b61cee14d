package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Answer;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Selector;
import org.gsq.testing.Fixtures;
import org.gsq.testing.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IndexTest {
  private static final DataReader READER = DataReader.create();

  @TempDir Path folder;

  private Path write(String name, String text, Charset charset) {
    try {
      return Files.writeString(folder.resolve(name), text, charset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path write(String name, String text) {
    return write(name, json(text), StandardCharsets.UTF_8);
  }

  private Path index(List<? extends Query> schemas, List<Path> files) {
    return index(schemas, files, READER);
  }

  private Path index(List<? extends Query> schemas, List<Path> files, DataReader reader) {
    IndexBuilder builder = new IndexBuilder(folder.resolve("index"), schemas, reader);
    files.forEach(file -> builder.add(file, document -> {}));
    builder.write();
    return folder.resolve("index");
  }

  private static String outcome(Path file, OptionalInt line, Supplier<Answer> answer) {
    try {
      return file + " " + line + " " + answer.get().verdict();
    } catch (GsqException e) {
      return file + " " + line + " " + e.getMessage();
    }
  }

  /** Compares a search with a scan, and returns the search. */
  private static IndexSearch assertLikeScan(Path index, Query query, List<Path> files) {
    return assertLikeScan(index, query, files, READER);
  }

  private static IndexSearch assertLikeScan(
      Path index, Query query, List<Path> files, DataReader reader) {
    List<String> scanned = new ArrayList<>();
    List<String> found = new ArrayList<>();
    IndexSearch search = new IndexSearch(index, Reasoner.create().selector(query), reader);
    for (Path file : files) {
      reader.forEach(
          file,
          document ->
              scanned.add(
                  outcome(
                      file,
                      document.line(),
                      () -> Reasoner.create().satisfies(document.graph(), query))));
      search.forEach(file, item -> found.add(outcome(file, item.line(), item::answer)));
    }
    assertEquals(scanned, found, query::toString);
    return search;
  }

  private static long count(IndexSearch search, IndexSearch.Action action) {
    return search.steps().stream()
        .filter(step -> step.action() == action)
        .mapToLong(IndexSearch.Step::documents)
        .sum();
  }

  @Test
  void aSearchAlwaysEqualsAScan() {
    Map<IndexSearch.Action, Long> totals = new EnumMap<>(IndexSearch.Action.class);
    Fixtures.forSeeds(
        60,
        random -> {
          Supplier<String> lines =
              () ->
                  IntStream.range(0, 20)
                      .mapToObj(
                          i ->
                              (random.number(10) == 0
                                      ? random.pick("", "{", " ")
                                      : json(RandomJson.value(random, 2)))
                                  + random.pick("\n", "\n", "\r\n", "\r"))
                      .collect(Collectors.joining());
          List<Path> files =
              List.of(
                  write("a.jsonl", random.pick("", "\ufeff") + lines.get(), StandardCharsets.UTF_8),
                  write("b.jsonl", lines.get(), StandardCharsets.UTF_16),
                  write("c.json", RandomJson.value(random, 2)),
                  write("d.yaml", "a: 1\n---\n[\n"),
                  write("e.xml", "<a><b/><b/></a>"),
                  write("f.gsq", "graph G " + random.graph(3)),
                  folder.resolve("missing.json"));
          Schema first =
              JsonFixtures.schema(Gsq.loader(), folder, json(RandomJson.schema(random, 1, false)));
          Path index =
              index(
                  List.of(
                      first,
                      Gsq.parse(random.schema("S", Generator.Style.FULL)).schema("S"),
                      Query.parse("some(a)"),
                      Query.jsonPath("$[0]")),
                  files);
          for (Query query :
              List.of(
                  Query.parse(random.rich(true).formula(2)),
                  Query.jsonPath("$" + RandomJson.path(random, 1)),
                  first.not())) {
            assertLikeScan(index, query, files)
                .steps()
                .forEach(step -> totals.merge(step.action(), step.documents(), Long::sum));
          }
        });
    Arrays.stream(IndexSearch.Action.values())
        .forEach(action -> assertTrue(totals.get(action) > 500, totals::toString));
  }

  @Test
  void linesAreFoundFarIntoALargeFile() {
    List<Path> files =
        List.of(
            write(
                "a.jsonl",
                IntStream.range(0, 30_000)
                    .mapToObj(i -> i % 7_001 == 7_000 ? "{'a':" + i + "}\r\n" : "{'b':1}\r\n")
                    .collect(Collectors.joining())));
    IndexSearch search =
        assertLikeScan(
            index(List.of(Query.parse("some(a)")), files), Query.parse("some(a / > 10000)"), files);
    assertEquals(4, count(search, IndexSearch.Action.OPENED));
  }

  @Test
  void changedAddedAndRemovedFilesAreNoticed() throws IOException {
    Path changed = write("changed.json", "{'a':1}");
    Path removed = write("removed.json", "{'a':1}");
    Path kept = write("kept.json", "{'a':1}");
    Query query = Query.parse("some(a)");
    Path index = index(List.of(query), List.of(changed, removed, kept));
    FileTime before = Files.getLastModifiedTime(changed);
    write("changed.json", "{'b':1}");
    if (folder.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      Files.setLastModifiedTime(changed, before);
    }
    Files.delete(removed);
    IndexSearch search =
        assertLikeScan(index, query, List.of(changed, kept, write("added.json", "{'a':2}")));
    assertEquals(
        List.of(1L, 2L, 1),
        List.of(
            count(search, IndexSearch.Action.ACCEPTED),
            count(search, IndexSearch.Action.OPENED),
            search.unsearchedFiles()));
    assertLikeScan(index, query, List.of(removed));
  }

  @Test
  void aTwinThatTakesAFilesPlaceIsNoticed() throws IOException {
    Files.createDirectories(folder.resolve("v1"));
    Files.createDirectories(folder.resolve("v2"));
    List<Path> files = List.of(write("v1/x.json", "{'a':1}"));
    write("v2/x.json", "{'b':1}");
    Path index = index(List.of(Query.parse("some(a)")), files);
    Files.move(folder.resolve("v1"), folder.resolve("old"));
    Files.move(folder.resolve("v2"), folder.resolve("v1"));
    assertLikeScan(index, Query.parse("some(a)"), files);
  }

  @Test
  void aChangedJsonSchemaPutsTheIndexOutOfUse() throws IOException {
    List<Path> files = List.of(write("a.json", "{'a':1}"));
    write("part.json", "{'required':['a']}");
    Path index =
        index(
            List.of(
                Gsq.loader()
                    .jsonSchema(write("s.json", "{'type':'object','$ref':'part.json'}"), "")),
            files);
    assertEquals(
        1, count(assertLikeScan(index, Query.jsonPath("$.a"), files), IndexSearch.Action.ACCEPTED));
    write("part.json", "{'required':['b']}");
    assertTrue(assertLikeScan(index, Query.jsonPath("$.b"), files).staleness().isPresent());
    Files.delete(folder.resolve("part.json"));
    assertTrue(assertLikeScan(index, Query.jsonPath("$.b"), files).staleness().isPresent());
  }

  @Test
  void aDamagedIndexIsRefused() throws IOException {
    Path index = index(List.of(Query.parse("some(a)")), List.of(write("a.json", "{'a':1}")));
    byte[] whole = Files.readAllBytes(index);
    Selector selector = Reasoner.create().selector(Query.TRUE);
    for (int place = 0; place < whole.length; place++) {
      byte[] flipped = whole.clone();
      flipped[place] ^= 0x41;
      for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, place))) {
        Files.write(index, bytes);
        assertEquals(
            index.toString(),
            assertThrows(GsqException.class, () -> new IndexSearch(index, selector, READER))
                .file());
      }
    }
  }

  @Test
  void packedFilesAndStreamsAreSearchedAsTheyAreScanned() throws IOException {
    String lines = json("{'b':1}\n{'a':1}\n{'a':2}\n") + json("{'b':2}\n").repeat(20_000);
    byte[] packed = Readings.gzip(lines);
    List<Path> files =
        List.of(
            Files.write(folder.resolve("a.jsonl.gz"), packed),
            Files.write(folder.resolve("cut.jsonl.gz"), Arrays.copyOf(packed, packed.length - 1)),
            write("a.yaml", "---\n---\na: 2\n---\n[\n---\nb: 1\n---\n<<: {a: 1}\n---\n"),
            write("empty.yaml", "# nothing"),
            write("a.toml", "a = 2"));
    List<Query> schemas = List.of(Query.parse("some(a)"));
    Query query = Query.parse("some(a / 2)");
    assertEquals(
        20_002,
        count(assertLikeScan(index(schemas, files), query, files), IndexSearch.Action.SKIPPED));
    DataReader streams = READER.withFormat(DataFormat.JSON_STREAM);
    List<Path> values =
        List.of(
            write("s.json", "{'b':1} {'a':2} {\n'a':1}\n{'b':1}\n{'a':2,'a':2} {'b':1}\n{ ! }"));
    assertLikeScan(index(schemas, values, streams), query, values, streams);
  }

  /** The bytes are those that a release wrote, for one file under one schema. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theFilesOfEarlierFormatsCountAsChanged(int format) throws IOException {
    Path index = folder.resolve("index");
    try (InputStream stored = IndexTest.class.getResourceAsStream("/format-" + format + ".index")) {
      Files.copy(stored, index);
    }
    IndexSearch search =
        assertLikeScan(index, Query.parse("some(a)"), List.of(write("a.json", "{'a':1}")));
    assertEquals(Optional.empty(), search.staleness());
    assertEquals(
        List.of(new IndexSearch.Step(IndexSearch.Action.OPENED, 1, "", "their files have changed")),
        search.steps());
  }

  @ParameterizedTest
  @CsvSource({"1, ACCEPTED", "2, OPENED"})
  void aStoredIndexKnowsAFileByItsContents(int value, IndexSearch.Action expected)
      throws IOException {
    Path index = folder.resolve("index");
    try (InputStream stored = IndexTest.class.getResourceAsStream("/format-3.index")) {
      Files.copy(stored, index);
    }
    List<Path> files = List.of(write("a.json", "{'a':" + value + "}"));
    assertEquals(1, count(assertLikeScan(index, Query.parse("some(a)"), files), expected));
  }

  @Test
  void aStoredIndexFindsTheLinesThatItDoesNotSettle() throws IOException {
    Path index = folder.resolve("index");
    try (InputStream stored = IndexTest.class.getResourceAsStream("/format-4.index")) {
      Files.copy(stored, index);
    }
    List<Path> files = List.of(write("a.jsonl", "{'a':1}\n\n{'b':1}\n{'a':2}\n"));
    IndexSearch search = assertLikeScan(index, Query.parse("some(a)"), files);
    assertEquals(
        List.of(2L, 1L),
        List.of(
            count(search, IndexSearch.Action.ACCEPTED), count(search, IndexSearch.Action.OPENED)));
  }

  @Test
  void itSurvivesACopy(@TempDir Path copy) throws IOException {
    Query query = Query.parse("some(a)");
    Path data = write("a.jsonl", "{'a':1}\n{'b':1}\n{'a':2}\n");
    Path index = Files.copy(index(List.of(query), List.of(data)), copy.resolve("index"));
    IndexSearch search =
        assertLikeScan(index, query, List.of(Files.copy(data, copy.resolve("a.jsonl"))));
    assertEquals(
        List.of(2L, 0L),
        List.of(
            count(search, IndexSearch.Action.ACCEPTED), count(search, IndexSearch.Action.OPENED)));
  }

  /** Relative IRIs start from the file's place. */
  @Test
  void rdfIsReadAgainWhenItsFolderMoves(@TempDir Path parent) throws IOException {
    folder = Files.createDirectory(parent.resolve("before"));
    Query query = Query.parse("some(_* / matches(\"/before/\"))");
    Path file = write("a.ttl", "<s> <urn:p> <o> .");
    assertTrue(query.matches(READER.read(file)));
    index(List.of(query), List.of(file));
    folder = Files.move(folder, parent.resolve("after"));
    IndexSearch search =
        assertLikeScan(folder.resolve("index"), query, List.of(folder.resolve("a.ttl")));
    assertEquals(1, count(search, IndexSearch.Action.OPENED));
  }
}
