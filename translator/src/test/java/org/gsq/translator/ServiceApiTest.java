package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.Compatibility;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a service needs: schemas and data that are in no file of its own. */
class ServiceApiTest {
  private static final Reasoner REASONER = Reasoner.create();

  @TempDir Path folder;

  /** A class to load from a jar of its own. */
  static final class Anchor {}

  private static void assertOnlyOne(Query schema) {
    assertTrue(schema.matches(JsonGraphs.of(1)) && !schema.matches(JsonGraphs.of(2)));
  }

  @Test
  void referencesComeFromTheResolver() {
    Map<String, String> texts =
        Map.of(
            "parts/a.json",
            json("{'$ref':'b.json'}"),
            "parts/b.json",
            json("{'const':1}"),
            "urn:x:one",
            "const: 1");
    GsqLoader loader = Gsq.loader().withResolver(uri -> Optional.ofNullable(texts.get(uri)));
    assertOnlyOne(loader.parseJsonSchema("$ref: parts/a.json"));
    assertOnlyOne(
        loader.jsonSchema(
            new ByteArrayInputStream("$ref: urn:x:one".getBytes(StandardCharsets.UTF_8)), "s"));
    String problem =
        assertThrows(GsqException.class, () -> loader.parseJsonSchema("$ref: c.json")).problem();
    assertTrue(problem.contains("withResolver") && !problem.contains("--"), problem);
  }

  @Test
  void referencesAndImportsAreFoundInAJar() throws Exception {
    Path jar = folder.resolve("my schemas.jar");
    String anchorFile = Anchor.class.getName().replace('.', '/') + ".class";
    try (FileSystem files = FileSystems.newFileSystem(jar, Map.of("create", true));
        InputStream anchor = Anchor.class.getResourceAsStream("/" + anchorFile)) {
      Files.createDirectories(files.getPath(anchorFile).getParent());
      Files.copy(anchor, files.getPath(anchorFile));
      Path inner = Files.createDirectories(files.getPath("/a b/c"));
      Files.writeString(
          inner.resolve("s.json"), json("{'$ref':'../one.json','$defs':{'x':{'enum':[1]}}}"));
      Files.writeString(inner.resolve("../one.json").normalize(), json("{'const':1}"));
      Files.writeString(inner.resolve("q.gsq"), "import \"s.json\" as S");
      assertOnlyOne(Gsq.jsonSchema(inner.resolve("s.json")));
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Class<?> anchor = loader.loadClass(Anchor.class.getName());
      assertOnlyOne(Gsq.loader().jsonSchema(anchor, "/a b/c/s.json"));
      assertOnlyOne(Gsq.loader().jsonSchema(anchor, "/a b/c/s.json#/$defs/x"));
      assertOnlyOne(Gsq.loader().load(anchor, "/a b/c/q.gsq").query("S"));
      assertThrows(GsqException.class, () -> Gsq.loader().load(anchor, "/none.gsq"));
    }
  }

  @Test
  void documentsComeBackInEveryForm() {
    Fixtures.forSeeds(
        200,
        random -> {
          String text = JsonGraphs.toText(JsonGraphs.parse(json(RandomJson.value(random, 3))));
          Graph graph = JsonGraphs.parse(text);
          assertEquals(text, JsonGraphs.toText(JsonGraphs.of(JsonGraphs.toValue(graph))));
          assertEquals(
              JsonFixtures.tree(text),
              JacksonGraphs.toTree(JacksonGraphs.of(JsonFixtures.tree(text))));
        });
    assertEquals(
        Map.of("a", List.of(new BigDecimal("100"), "x", true)),
        JsonGraphs.toValue(JsonGraphs.parse(json("{'a':[100,'x',true]}"))));
  }

  @Test
  void whatIsNoJsonIsRefused() {
    List<Object> loop = new ArrayList<>();
    loop.add(Map.of("a", loop));
    for (Object value : List.of(Double.NaN, Map.of(1, 2), new Object(), loop)) {
      assertThrows(GsqException.class, () -> JsonGraphs.of(value));
    }
    assertThrows(GsqException.class, () -> JsonGraphs.parse("{"));
  }

  @Test
  void compatibilityListsOnlyBreaks() {
    Schema wide = Gsq.parseJsonSchema("enum: [1, 2]");
    Schema narrow = Gsq.parseJsonSchema("enum: [1]");
    Compatibility fine = REASONER.compatibility(narrow, wide);
    assertEquals(
        List.of(Verdict.HOLDS, List.of(), Optional.empty()),
        List.of(fine.verdict(), fine.breaks(), fine.doubt()));
    Compatibility broken = REASONER.compatibility(wide, narrow);
    assertEquals(List.of(Verdict.FAILS, 1), List.of(broken.verdict(), broken.breaks().size()));
  }

  @Test
  void assumptionsAddUp() {
    Query both = Query.parse("some(a) and some(b)");
    Reasoner first = REASONER.andAssumption(Query.parse("some(a)"));
    assertEquals(
        Verdict.HOLDS,
        first.andAssumption(Query.parse("some(b)")).contained(Query.TRUE, both).verdict());
    assertEquals(
        Verdict.FAILS,
        first.withAssumption(Query.parse("some(b)")).contained(Query.TRUE, both).verdict());
  }
}
