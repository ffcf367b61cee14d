package org.gsq.transform;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.Definitions;
import org.gsq.GsqLoader;
import org.gsq.Reasoner;
import org.gsq.Warning;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.analysis.QueryAnalysis;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.transform.internal.common.PathSite;

/** A pattern, a transformation or a range with its text, which can be read again after a change. */
record ProgramText<T>(String text, T tree, Function<String, T> reader) {
  static <T> ProgramText<T> parse(
      String name, String text, Definitions visible, Function<Grammar, T> body) {
    return read(
        () -> new Source(name, text),
        source ->
            new Loader(ImportOptions.DEFAULT)
                .program(source, Path.of("text"), Handles.open(visible), body));
  }

  static <T> ProgramText<T> load(Path file, GsqLoader loader, Function<Grammar, T> body) {
    Handles.open(loader).listener.accept(file);
    return read(
        () -> Source.read(file),
        source -> new Loader(Handles.open(loader)).program(source, file, new Scope(), body));
  }

  private static <T> ProgramText<T> read(Supplier<Source> input, Function<Source, T> reader) {
    PublicApi.requireVersion(ProgramText.class);
    return PublicApi.guard(
        () -> {
          Source source = input.get();
          return new ProgramText<>(
              source.text(),
              reader.apply(source),
              other -> reader.apply(new Source(source.name(), other)));
        });
  }

  /** Returns the program with its paths narrowed, until none can be narrowed further. */
  ProgramText<T> narrowed(Function<T, List<PathSite>> sites, Reasoner reasoner) {
    return PublicApi.guard(
        () -> {
          ProgramText<T> program = this;
          for (Set<String> seen = new HashSet<>(); seen.add(program.text); ) {
            String narrower =
                PathSite.narrow(program.text, sites.apply(program.tree), Handles.open(reasoner));
            program =
                narrower.equals(program.text)
                    ? program
                    : new ProgramText<>(narrower, reader.apply(narrower), reader);
          }
          return program;
        });
  }

  static List<Warning> analyze(Supplier<List<QueryAnalysis.Part>> parts, Reasoner reasoner) {
    return PublicApi.guard(() -> QueryAnalysis.ofSteps(parts.get(), Handles.open(reasoner)))
        .stream()
        .map(PublicApi.make()::warning)
        .toList();
  }
}
