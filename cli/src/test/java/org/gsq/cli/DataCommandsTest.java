package org.gsq.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the commands take the formats of data, and what they say about them. */
class DataCommandsTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      a.toml; n = 7;
      a.jsonc; {"n": 7,} // seven;
      a.yaml.gz; <<: {n: 7};
      a.gz; {"n": 7};
      a.xml; <n>7</n>; --typed
      a.json; /**/ {"n": 7}; --from=jsonc
      a.conf; {"n": 7}; --from=json-stream
      """)
  void everyCommandReadsThem(String name, String text, String option) throws IOException {
    String data = file(name, text);
    String plain = file("plain.json", "{\"n\": 7}");
    for (String command :
        List.of("validate some(n/7)", "select some(n/7)", "infer", "export --to json")) {
      Run run = Run.of(Run.words(command + " '" + data + "' " + (option == null ? "" : option)));
      Run expected = Run.of(Run.words(command + " '" + plain + "'"));
      assertEquals(new Run(0, expected.out().replace(plain, data), ""), run, command);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      true; select; some(n / > 5)
      true; select; no(n / 0)
      true; select; some(n / $number)
      true; validate; every(n, only($integer))
      true; validate; some(n / true)
      true; select; $[?@ > 5]
      true; match; match root -n-> x where x > 5 return x
      true; transform; select {big} where {n: {$v}} in $db, $v = 7
      false; select; some(n / "7")
      false; select; count(n) > 0 and no(n / $string)
      false; validate; every(n, only($scalar))
      false; select; $.n
      false; match; match root -n-> x return x
      false; transform; $db
      """)
  void aNumericTestOnXmlIsWarnedOf(boolean warns, String command, String query) throws IOException {
    String xml = file("a.xml", "<n>7</n>");
    Run run = Run.of(command, query, xml);
    assertTrue(run.status() < 2, run.err());
    assertEquals(warns, run.err().contains("--typed"), run.err());
    assertEquals("", Run.of(command, query, xml, "--typed").err());
    assertEquals("", Run.of(command, query, file("a.json", "{\"n\": 7}")).err());
  }

  @Test
  void collidingAttributesAreWarnedOfOnce() throws IOException {
    String first = file("a.xml", "<a xmlns:p='u:p' k='1' p:k='2'/>");
    file("b.xml", "<b xmlns:p='u:p' k='1' p:k='2'/>");
    assertEquals(
        first
            + ":1: warning: the attributes k and p:k are both read as `@k`; --namespaces keeps them apart\n",
        Run.of("select", "true", folder.toString()).err());
    assertEquals(
        new Run(0, first + "\n", ""),
        Run.of("select", "some(a / `@{u:p}k` / \"2\")", folder.toString(), "--namespaces"));
  }

  @Test
  void anIndexKnowsTheOptionsOfXml() throws IOException {
    String xml = file("a.xml", "<n>7</n>");
    String index = folder.resolve("index").toString();
    String query = "some(n / 7)";
    assertEquals(0, Run.of("index", xml, "--under", query, "-o", index).status());
    assertEquals(Run.of("select", query, xml), Run.of("select", query, xml, "--index", index));
    Run typed = Run.of("select", query, xml, "--index", index, "--typed");
    assertEquals(xml + "\n", typed.out());
    assertTrue(typed.err().contains("every file is read"), typed.err());
    assertTrue(
        Run.of("select", query, xml, "--index", index, "--namespaces")
            .err()
            .contains("every file is read"));
  }

  @Test
  void whatIsNotReadIsNamedAndCounted() throws IOException {
    String table = file("a.csv", "x,y\n1,2\n");
    file("b.csv", "");
    file("README", "");
    file(".hidden", "");
    String data = file("c.json", "{} // none");
    Run run = Run.of("select", "true", folder.toString());
    assertTrue(
        run.err()
            .contains(
                folder
                    + ": warning: passed over 3 files in other formats: 2 .csv, 1 without an extension\n"),
        run.err());
    for (Run refused :
        List.of(Run.of("select", "true", table), Run.of("export", table, "--to=gsq"))) {
      assertEquals(2, refused.status());
      assertTrue(refused.err().contains("does not read CSV"), refused.err());
    }
    assertTrue(Run.of("select", "true", folder.toString(), "--from", "jsonc").out().contains(data));
  }

  @Test
  void twentyMegabytesOfYamlDocumentsFitASmallHeap() throws Exception {
    int count = 700_000;
    Path file =
        Files.write(
            folder.resolve("a.yaml"),
            IntStream.range(0, count).mapToObj(i -> "---\nkind: Service\nid: " + i).toList());
    assertTrue(Files.size(file) > 20_000_000);
    assertEquals(
        new Run(0, "a.yaml:" + (3 * count - 1) + "\n", ""),
        Child.run(folder, "-Xmx64m", "select", "some(id / " + (count - 1) + ")", "a.yaml"));
  }
}
