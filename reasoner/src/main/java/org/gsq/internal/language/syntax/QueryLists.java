package org.gsq.internal.language.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.QueryLanguage;

/** Reads files that have one query of another language on each line. */
public final class QueryLists {
  private QueryLists() {}

  public static Optional<QueryLanguage> languageOf(Path file) {
    String extension = Source.extension(file.toString());
    return PlugIns.QUERY_LANGUAGES.find(
        language -> language.extension().equals(extension) || language.keyword().equals(extension));
  }

  /** Returns the valid queries. A line may be blank, or a comment that starts with {@code #}. */
  public static List<Node> read(Path file, Consumer<InputError> faults) {
    QueryLanguage language =
        languageOf(file)
            .orElseThrow(
                () -> new InputError(file.toString(), "the name marks no list of queries"));
    Source source = Source.read(file);
    List<Node> queries = new ArrayList<>();
    if (!language.isLinewise()) {
      try {
        queries.add(
            new Node.Embedded(
                language,
                language.read(source.text(), offset -> new Position(source, offset)),
                new Position(source, 0)));
      } catch (InputError e) {
        faults.accept(e);
      }
      return queries;
    }
    for (int line = 1; line <= source.line(source.text().length()); line++) {
      String text = source.lineText(line);
      String query = text.strip();
      int start = source.position(line, 1).offset() + text.indexOf(query);
      try {
        if (!query.isEmpty() && !query.startsWith("#")) {
          queries.add(
              new Node.Embedded(
                  language,
                  language.read(query, offset -> new Position(source, start + offset)),
                  new Position(source, start)));
        }
      } catch (InputError e) {
        faults.accept(e);
      }
    }
    return queries;
  }
}
