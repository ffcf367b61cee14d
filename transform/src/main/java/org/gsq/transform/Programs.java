package org.gsq.transform;

import java.nio.file.Path;
import java.util.function.Function;
import org.gsq.Definitions;
import org.gsq.GsqLoader;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.syntax.Grammar;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.spi.ImportOptions;

/** Reads and runs patterns and transformations for the public classes here. */
final class Programs {
  private Programs() {}

  static <T> T parse(String name, String text, Definitions visible, Function<Grammar, T> body) {
    PublicApi.requireVersion(Programs.class);
    return PublicApi.guard(
        () ->
            new Loader(ImportOptions.DEFAULT)
                .program(new Source(name, text), Path.of("text"), Handles.open(visible), body));
  }

  static <T> T load(Path file, GsqLoader loader, Function<Grammar, T> body) {
    PublicApi.requireVersion(Programs.class);
    Handles.open(loader).listener.accept(file);
    return PublicApi.guard(
        () -> new Loader(Handles.open(loader)).program(Source.read(file), file, new Scope(), body));
  }
}
