package org.gsq.translator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.Definitions;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.bridge.Handle;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;
import org.gsq.translator.internal.export.GsqExporter;
import org.jspecify.annotations.Nullable;

/**
 * Definitions to be written as OWL, DOT, SVG or GSQ, together with all that they build on. An
 * export is immutable.
 *
 * <pre>{@code
 * Export.of(Gsq.load(Path.of("papers.gsq"))).write(Path.of("papers.owl"), ExportFormat.RDF_XML);
 * }</pre>
 */
public final class Export extends Handle<ExportContents> {
  /** The one query or graph that this export is of, if it is of just one. */
  private final @Nullable Object subject;

  private Export(ExportContents contents, @Nullable Object subject) {
    super(contents);
    PublicApi.requireVersion(GsqExporter.class);
    this.subject = subject;
  }

  /** Returns an export of a whole file, with its assertions. */
  public static Export of(Definitions definitions) {
    Scope scope = Handles.open(definitions);
    return new Export(new ExportContents(scope.all(), scope.claims()), null);
  }

  /** Returns an export of a query or schema. One that has no name of its own gets the given one. */
  public static Export of(Query query, String name) {
    Node node = Handles.open(query).node();
    if (node instanceof Node.Use use && use.reference().member() == null) {
      return of(use.reference().definition(), node);
    }
    Definition named = new Definition.OfQuery(Quoting.asName(name), Position.NOWHERE, node);
    return of(named, new Node.Use(Reference.to(named, null)));
  }

  /** Returns an export of a graph under a name. */
  public static Export of(Graph graph, String name) {
    Definition named =
        new Definition.OfGraph(Quoting.asName(name), Position.NOWHERE, Handles.open(graph));
    return of(named, Reference.to(named, null));
  }

  private static Export of(Definition definition, Object subject) {
    return new Export(new ExportContents(List.of(definition), List.of()), subject);
  }

  /**
   * Returns an export of both. If each is of one query, the OWL also has classes that ask whether
   * either contains the other and whether they are disjoint; for a query and a graph, whether the
   * graph satisfies it.
   */
  public Export and(Export other) {
    ExportContents mine = Handles.open(this);
    ExportContents theirs = Handles.open(other);
    List<Question> questions = concat(mine.questions(), theirs.questions());
    if (subject instanceof Node left && other.subject instanceof Node right) {
      questions.add(new Question.General(Question.Kind.CONTAINED, left, right));
      questions.add(new Question.General(Question.Kind.CONTAINED, right, left));
      questions.add(new Question.General(Question.Kind.DISJOINT, left, right));
    } else if (subject instanceof Node query && other.subject instanceof Reference graph) {
      questions.add(new Question.Satisfies(graph, query));
    } else if (subject instanceof Reference graph && other.subject instanceof Node query) {
      questions.add(new Question.Satisfies(graph, query));
    }
    return new Export(
        new ExportContents(
            concat(mine.definitions(), theirs.definitions()),
            concat(mine.claims(), theirs.claims()),
            questions,
            mine.assumption(),
            mine.namespace(),
            mine.direct()),
        null);
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Returns an export whose questions, in OWL, range only over the graphs that satisfy the query.
   */
  public Export withAssumption(Query assumption) {
    ExportContents contents = Handles.open(this);
    return new Export(
        contents.with(Handles.open(assumption).node(), contents.namespace(), contents.direct()),
        subject);
  }

  /**
   * Returns an export whose OWL entities have IRIs that start with this one. Unless it ends in
   * {@code /}, {@code #} or {@code :}, a {@code #} is added.
   *
   * @throws GsqException if it is no absolute IRI
   */
  public Export withNamespace(String iri) {
    if (!iri.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s\\p{Cntrl}<>\"{}|\\\\^`#]+#?")) {
      throw PublicApi.make()
          .error(
              new InputError(
                  "",
                  Quoting.string(iri) + " is no absolute IRI, such as https://example.org/shop"));
    }
    ExportContents contents = Handles.open(this);
    return new Export(
        contents.with(
            contents.assumption(), iri.matches(".*[/#:]") ? iri : iri + "#", contents.direct()),
        subject);
  }

  /** Returns an export whose OWL is in this style. */
  public Export withStyle(OwlStyle style) {
    ExportContents contents = Handles.open(this);
    return new Export(
        contents.with(contents.assumption(), contents.namespace(), style == OwlStyle.DIRECT),
        subject);
  }

  /**
   * Returns the text in a format.
   *
   * @throws GsqException if the format cannot hold what is exported
   */
  public String text(ExportFormat format) {
    return PublicApi.guard(
        "cannot export", () -> Exporter.of(format.name()).write(Handles.open(this), format.name()));
  }

  /**
   * Writes the text to a file in UTF-8. The file is replaced whole, or not at all.
   *
   * @throws GsqException if the format cannot hold what is exported, or the file cannot be written
   */
  public void write(Path file, ExportFormat format) {
    TextFiles.write(file, text(format));
  }
}
