package org.gsq.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the usual commands on small files, so that the launcher can note which classes they load and
 * have Java archive those.
 */
public final class ClassArchiveTrainer {
  private ClassArchiveTrainer() {}

  /** Takes a folder to put the files in, and exits with 1 if a command finds bad input. */
  public static void main(String[] args) throws IOException {
    System.exit(run(Path.of(args[0]), Console.system(List.of())) ? 0 : 1);
  }

  /** Tells whether all the commands ran to a verdict. */
  public static boolean run(Path folder, Console console) throws IOException {
    String file =
        write(
            folder.resolve("a.gsq"),
            """
            schema A { n { one id -> $integer and >= 0, optional name -> matches("^[a-z]+$"), part -> n } }
            schema B { n { id -> $number, name -> $string, part -> n } }
            graph G { id -> 1 }
            assert contained(A, B)
            assert contained(B, A)
            assert contained(A, mu X. every(part, X) and count(id) <= 1)
            assert satisfies(G, A)
            """);
    String schema =
        "{\"required\": [\"id\"], \"properties\": {\"id\": {\"type\": \"integer\"}, \"tags\": {\"items\": {\"enum\": [%s]}}}}";
    String wide = write(folder.resolve("wide.json"), schema.formatted("\"a\", \"b\""));
    String narrow = write(folder.resolve("narrow.json"), schema.formatted("\"a\""));
    String data =
        write(folder.resolve("a.jsonl"), "{\"id\": 1}\n{\"id\": 1.5}\n{\"tags\": [null]}\n");
    return Stream.of(
            List.of("sat", "true"),
            List.of("sat", "$.tags[0]", "--schema", wide, "--format", "json"),
            List.of("check", file),
            List.of("contained", file + "#A", "some(id)"),
            List.of("compat", wide, narrow),
            List.of("analyze", file),
            List.of("validate", wide, data),
            List.of("select", "some(_* / 1)", data))
        .allMatch(
            words ->
                GsqCommand.run(console, words.toArray(String[]::new)) != Status.ERROR.exitCode());
  }

  private static String write(Path file, String text) throws IOException {
    return Files.writeString(file, text).toString();
  }
}
