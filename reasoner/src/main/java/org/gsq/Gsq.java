package org.gsq;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.gsq.internal.model.Scope;
import org.gsq.internal.syntax.Loader;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Position;
import org.gsq.internal.text.Source;

/**
 * Reads the GSQ language.
 *
 * <pre>{@code
 * Definitions papers = Gsq.load(Path.of("papers.gsq"));
 * Answer answer = Reasoner.create().contained(papers.query("Paper"), papers.query("SectionsEnd"));
 * }</pre>
 */
public final class Gsq {
  private Gsq() {}

  /**
   * Reads a file and what it imports.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static Definitions load(Path file) {
    return new Definitions(GsqException.guard(() -> new Loader().load(file)));
  }

  /**
   * Reads several files as if an empty file imported them all.
   *
   * @throws GsqException if a file cannot be read or is not valid, or if two define one name
   */
  public static Definitions load(List<Path> files) {
    return new Definitions(
        GsqException.guard(
            () -> {
              Loader loader = new Loader();
              Scope all = new Scope();
              files.forEach(file -> all.include(loader.load(file), Position.NOWHERE));
              return all;
            }));
  }

  /**
   * Reads a stream to its end, and leaves it open. Imports are relative to the working directory.
   *
   * @param name what errors call the stream
   * @throws GsqException if the stream cannot be read or is not valid
   */
  public static Definitions load(InputStream in, String name) {
    return parse(
        () -> {
          try {
            return Source.read(name, in);
          } catch (IOException e) {
            throw InputError.of(name, e);
          }
        });
  }

  /**
   * Reads the text of a file. Imports are relative to the working directory.
   *
   * @throws GsqException if the text is not valid
   */
  public static Definitions parse(String text) {
    return parse(() -> new Source("<text>", text));
  }

  private static Definitions parse(Supplier<Source> source) {
    return new Definitions(
        GsqException.guard(() -> new Loader().parse(source.get(), Path.of("text"))));
  }
}
