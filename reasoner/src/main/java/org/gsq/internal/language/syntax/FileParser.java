package org.gsq.internal.language.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.spi.PlugIns;
import org.gsq.internal.spi.SchemaLanguage;
import org.jspecify.annotations.Nullable;

/** Reads a whole file, or one formula, into linked syntax trees. */
final class FileParser {
  /** An {@code import} line. */
  record Import(boolean data, String path, @Nullable String name, Position position) {}

  private static final List<String> ITEMS =
      List.of("import", "prefix", "label", "query", "schema", "graph", "assert");
  private static final List<String> QUESTIONS =
      List.of("satisfiable", "satisfies", "contained", "equivalent", "disjoint");

  private final Tokens in;
  private final Scope scope;
  private final Linker linker;
  private final FormulaParser formulas;

  FileParser(Source source, Scope scope) {
    this(new Tokens(source), scope);
  }

  FileParser(Tokens in, Scope scope) {
    this.in = in;
    this.scope = scope;
    this.linker = new Linker(scope);
    this.formulas = new FormulaParser(in, scope, linker);
  }

  Node formula() {
    return whole(formulas::node);
  }

  Pred pred() {
    return whole(formulas::pred);
  }

  private <T> T whole(Supplier<T> part) {
    T result = part.get();
    if (in.type(0) != Tokens.Type.END) {
      throw in.expected(
          "an operator or the end of the formula", List.of("and", "or", "implies", "iff"));
    }
    linker.linkAll(in);
    return result;
  }

  /** Reads the file into the scope. Imports and prefixes go first, wherever they stand. */
  void file(Consumer<Import> importer) {
    preamble(importer);
    while (in.type(0) != Tokens.Type.END) {
      item();
    }
    link();
  }

  /** Reads definitions, and then a body in a grammar that builds on this one. */
  <T> T program(Consumer<Import> importer, Function<Grammar, T> body) {
    preamble(importer);
    while (ITEMS.contains(in.text()) && !in.is("assert")) {
      item();
    }
    T result = body.apply(new Grammar(in, scope, formulas));
    if (in.type(0) != Tokens.Type.END) {
      throw in.expected("the end of the text");
    }
    link();
    return result;
  }

  private void link() {
    linker.linkAll(in);
    linker.rejectCycles(scope.own());
  }

  private void preamble(Consumer<Import> importer) {
    boolean possible = in.mentions("import") || in.mentions("prefix");
    while (possible && in.type(0) != Tokens.Type.END) {
      if (in.is("import") && in.type(in.is(1, "data") ? 2 : 1) == Tokens.Type.STRING) {
        importer.accept(importLine());
      } else if (in.is("prefix") && in.isName(1) && in.is(2, ":")) {
        prefix();
      } else {
        in.skip();
      }
    }
    in.rewind();
  }

  private void item() {
    if (in.is("import")) {
      importLine();
    } else if (in.is("prefix")) {
      prefix();
    } else if (in.is("assert")) {
      scope.add(claim());
    } else if (ITEMS.contains(in.text())) {
      scope.define(definition());
    } else {
      Optional<SchemaLanguage> other =
          scope.own().isEmpty() && scope.claims().isEmpty()
              ? PlugIns.recognising(in.position().source())
              : Optional.empty();
      if (other.isPresent()) {
        throw in.error(
            "GSQ was expected, but this looks like "
                + other.get().title()
                + ", which is an operand or an import");
      }
      throw in.expected("import, prefix, label, query, schema, graph or assert", ITEMS);
    }
  }

  private Import importLine() {
    in.expect("import");
    boolean data = in.take("data");
    Position position = in.position();
    String path = in.quoted(Tokens.Type.STRING, "a file name in double quotes");
    return new Import(data, path, in.take("as") ? in.name("a name") : null, position);
  }

  private void prefix() {
    in.expect("prefix");
    Position position = in.position();
    String name = in.name("the name of the prefix");
    in.expect(":");
    scope.addPrefix(name, in.quoted(Tokens.Type.STRING, "an IRI in double quotes"), position);
  }

  private Definition definition() {
    String kind = in.next();
    Position position = in.position();
    String name = in.name("a name for the " + kind);
    if (kind.equals("schema")) {
      return SchemaParser.parse(name, position, in, formulas, linker);
    } else if (kind.equals("graph")) {
      return new Definition.OfGraph(name, position, new GraphParser(in, scope).graph());
    }
    in.expect("=");
    if (kind.equals("query")) {
      return new Definition.OfQuery(name, position, formulas.node());
    } else if (Arrays.stream(Pred.Builtin.values())
        .anyMatch(builtin -> builtin.spelling().equals("$" + name))) {
      throw position.error("$" + name + " is built in, and cannot be defined again");
    }
    return new Definition.OfLabel(name, position, formulas.pred());
  }

  private Claim claim() {
    Position position = in.position();
    in.expect("assert");
    String name = null;
    if (in.type(0) == Tokens.Type.STRING) {
      name = in.quoted(Tokens.Type.STRING, "a name");
      in.expect(":");
    }
    boolean negated = in.take("not");
    Question question = question();
    return new Claim(name, negated, question, in.take("over") ? domain() : Domain.GRAPHS, position);
  }

  private Domain domain() {
    Domain domain =
        PlugIns.DOMAINS
            .find(known -> in.is(known.name()))
            .orElseThrow(
                () -> {
                  List<String> names = PlugIns.DOMAINS.all().stream().map(Domain::name).toList();
                  return in.expected("'" + String.join("' or '", names) + "'", names);
                });
    in.skip();
    return domain;
  }

  private Question question() {
    if (!QUESTIONS.contains(in.text())) {
      throw in.expected("satisfiable, satisfies, contained, equivalent or disjoint", QUESTIONS);
    }
    String keyword = in.next();
    in.expect("(");
    Question question;
    if (keyword.equals("satisfies")) {
      Position position = in.position();
      question =
          new Question.Satisfies(
              linker.graph(in.name("the name of a graph"), position), secondOperand());
    } else {
      Question.Kind kind = Question.Kind.valueOf(keyword.toUpperCase(Locale.ROOT));
      question =
          new Question.General(
              kind,
              formulas.node(),
              kind == Question.Kind.SATISFIABLE ? Node.TRUE : secondOperand());
    }
    in.expect(")");
    return question;
  }

  private Node secondOperand() {
    in.expect(",");
    return formulas.node();
  }
}
