package org.gsq.translator.internal.rdf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Set;
import java.util.function.IntFunction;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.XMLParserSettings;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.xml.OfflineXml;
import org.jspecify.annotations.Nullable;

/** Reads Turtle, N-Triples and RDF/XML. */
public final class RdfReader {
  enum Notation {
    TURTLE,
    N_TRIPLES,
    RDF_XML
  }

  private interface Parsing {
    void into(TripleSink sink) throws IOException;
  }

  private RdfReader() {}

  static DataGraph read(
      String file, BufferedInputStream in, Notation syntax, String base, @Nullable String root)
      throws IOException {
    return syntax == Notation.RDF_XML
        ? readXml(file, OfflineXml.decode(file, in), base, root)
        : readTurtle(file, TextReader.open(file, in), syntax == Notation.TURTLE, base, root);
  }

  /** Some RDF, and what turns the numbers that it has for lines into places. */
  public record Located(RdfData data, IntFunction<Position> places) {}

  /** Reads a text in the notation that its name marks, or else that its start suggests. */
  public static Located read(Source source, String base) {
    String text = source.text();
    if (!Source.extension(source.name()).matches("ttl|nt")
        && text.matches("(?s)\\s*<(\\?xml|!--|!DOCTYPE|[\\w.-]*:?RDF\\s).*")) {
      return new Located(
          RdfData.of(readXml(source.name(), text, base, null)), line -> source.position(line, 1));
    }
    return new Located(
        RdfData.of(
            graph(
                source.name(),
                base,
                null,
                sink ->
                    new TurtleReader(source.name(), new StringReader(text), true, base, sink)
                        .countingCharacters()
                        .read())),
        number -> new Position(source, number - 1));
  }

  private static DataGraph readTurtle(
      String file, Reader text, boolean abbreviated, String base, @Nullable String root) {
    return graph(
        file, base, root, sink -> new TurtleReader(file, text, abbreviated, base, sink).read());
  }

  private static DataGraph readXml(String file, String xml, String base, @Nullable String root) {
    return graph(
        file,
        base,
        root,
        sink -> {
          RDFParser parser = new RDFXMLParser();
          parser.set(BasicParserSettings.NAMESPACES, Set.of());
          parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
          parser.set(XMLParserSettings.CUSTOM_XML_READER, new OfflineXml(xml));
          parser.setRDFHandler(new Handler(sink));
          parser.setParseLocationListener((line, column) -> sink.line = (int) Math.max(1, line));
          try {
            parser.parse(new StringReader(xml), base);
          } catch (RDFParseException e) {
            throw new InputError(
                file,
                e.getLineNumber() > 0 ? (int) e.getLineNumber() : sink.line,
                (int) e.getColumnNumber(),
                "not valid RDF/XML: "
                    + String.valueOf(e.getMessage()).replaceAll(" \\[line \\d+.*", ""),
                "");
          }
        });
  }

  private static DataGraph graph(String file, String base, @Nullable String root, Parsing parsing) {
    TripleSink sink = new TripleSink();
    return DeepStack.call(
        () -> {
          try {
            parsing.into(sink);
          } catch (IllegalArgumentException e) {
            throw new InputError(file, sink.line, 0, String.valueOf(e.getMessage()), "");
          } catch (IOException e) {
            throw InputError.of(file, e);
          }
          return sink.graph(file, base, root);
        });
  }

  private static final class Handler extends AbstractRDFHandler {
    private final TripleSink sink;

    Handler(TripleSink sink) {
      this.sink = sink;
    }

    @Override
    public void handleNamespace(String prefix, String namespace) {
      sink.namespaces.put(prefix, namespace);
    }

    @Override
    public void handleStatement(Statement triple) {
      int subject = node(triple.getSubject());
      Constant predicate = Constant.symbol(triple.getPredicate().stringValue());
      if (triple.getObject() instanceof Literal literal) {
        String language = literal.getLanguage().orElse("");
        sink.literal(
            subject,
            predicate,
            language.isEmpty()
                ? RdfTerm.literal(literal.getLabel(), literal.getDatatype().stringValue())
                : RdfTerm.tagged(literal.getLabel(), language),
            language);
      } else {
        sink.link(subject, predicate, node(triple.getObject()));
      }
    }

    private int node(Value term) {
      return term.isIRI() ? sink.iri(term.stringValue()) : sink.blank(term.stringValue());
    }
  }
}
