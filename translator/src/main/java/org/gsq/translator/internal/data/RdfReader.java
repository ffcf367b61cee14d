package org.gsq.translator.internal.data;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.Spelling;
import org.gsq.internal.util.DeepStack;
import org.jspecify.annotations.Nullable;

/** Reads Turtle, N-Triples and RDF/XML. An RDF graph is a set, so a repeated triple counts once. */
final class RdfReader extends AbstractRDFHandler {
  private final GraphBuilder builder = new GraphBuilder();
  private final Map<Value, Integer> resources = new HashMap<>();
  private final Set<Statement> seen = new HashSet<>();
  private final IntLinkedOpenHashSet subjects = new IntLinkedOpenHashSet();
  private int line = 1;

  private RdfReader() {}

  static DataGraph read(
      String file, String text, Syntax syntax, String base, @Nullable String root) {
    RdfReader handler = new RdfReader();
    RDFParser parser =
        syntax == Syntax.TURTLE
            ? new StrictTurtle()
            : syntax == Syntax.N_TRIPLES ? new NTriplesParser() : new RDFXMLParser();
    parser.set(BasicParserSettings.NAMESPACES, Set.of());
    parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    if (syntax == Syntax.RDF_XML) {
      parser.set(XMLParserSettings.CUSTOM_XML_READER, new OfflineXml(text));
    }
    parser.setRDFHandler(handler);
    parser.setParseLocationListener((line, column) -> handler.line = (int) Math.max(1, line));
    // Turtle's parser recurses on nested brackets.
    return DeepStack.call(
        () -> {
          try {
            parser.parse(new StringReader(text), base);
          } catch (RDFParseException e) {
            int line = e.getLineNumber() > 0 ? (int) e.getLineNumber() : handler.line;
            throw new InputError(
                file,
                line,
                parser instanceof StrictTurtle turtle ? turtle.column() : (int) e.getColumnNumber(),
                "not valid "
                    + syntax.title()
                    + ": "
                    + String.valueOf(e.getMessage()).replaceAll(" \\[line \\d+.*", ""),
                "");
          } catch (IllegalArgumentException e) {
            throw new InputError(file, handler.line, 0, String.valueOf(e.getMessage()), "");
          } catch (IOException e) {
            throw InputError.of(file, e);
          }
          return handler.builder.build(
              root == null ? handler.freshRoot() : handler.find(file, root));
        });
  }

  @Override
  public void handleStatement(Statement triple) {
    if (seen.add(triple)) {
      int subject = node(triple.getSubject());
      if (subjects.add(subject)) {
        builder.setLine(subject, line);
      }
      builder.edge(
          subject,
          Constant.symbol(triple.getPredicate().stringValue()),
          node(triple.getObject()),
          1,
          line);
    }
  }

  private int node(Value term) {
    if (term instanceof Literal literal) {
      return literal(literal);
    } else if (term.isTriple()) {
      throw new IllegalArgumentException("quoted triples (RDF-star) are not supported");
    }
    return resources.computeIfAbsent(
        term,
        key ->
            term instanceof IRI
                ? annotate(builder.node(line), "@id", term.stringValue())
                : builder.node(line));
  }

  private int literal(Literal literal) {
    Constant typed = typedValue(literal);
    int node = builder.value(typed != null ? typed : Constant.string(literal.getLabel()), line);
    if (literal.getLanguage().isPresent()) {
      return annotate(node, "@language", literal.getLanguage().get());
    }
    return typed != null || literal.getCoreDatatype() == CoreDatatype.XSD.STRING
        ? node
        : annotate(node, "@type", literal.getDatatype().stringValue());
  }

  /** Returns the number or boolean that the literal validly spells, if it does. */
  private static @Nullable Constant typedValue(Literal literal) {
    String text = literal.getLabel().strip();
    if (!(literal.getCoreDatatype() instanceof CoreDatatype.XSD type)
        || !(type.isNumericDatatype() || type == CoreDatatype.XSD.BOOLEAN)
        || !XMLDatatypeUtil.isValidValue(text, type)) {
      return null;
    } else if (type == CoreDatatype.XSD.BOOLEAN) {
      return Constant.bool(text.equals("true") || text.equals("1"));
    }
    return YamlScalars.DECIMAL.matcher(text).matches() ? Constant.number(text) : null;
  }

  private int annotate(int node, String symbol, String text) {
    builder.edge(
        node, Constant.symbol(symbol), builder.value(Constant.string(text), line), 1, line);
    return node;
  }

  private int freshRoot() {
    int root = builder.node(1);
    subjects.forEach((int subject) -> builder.edge(root, Constant.symbol("@graph"), subject, 1, 0));
    return root;
  }

  private int find(String file, String iri) {
    Map<String, Integer> named = new HashMap<>();
    resources.forEach(
        (term, node) -> {
          if (term instanceof IRI) {
            named.put(term.stringValue(), node);
          }
        });
    Integer root = named.get(iri);
    if (root == null) {
      throw new InputError(
          file,
          "the root " + iri + " does not occur in the file" + Spelling.hint(iri, named.keySet()));
    }
    return root;
  }
}
