package org.gsq.translator.internal.rdf;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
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
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.NameHashes;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.base.text.TextReader;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.translator.internal.rdf.graph.Prefixes;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.xml.OfflineXml;
import org.jspecify.annotations.Nullable;

/** Reads Turtle, N-Triples and RDF/XML. An RDF graph is a set, so a repeated triple counts once. */
public final class RdfReader extends AbstractRDFHandler {
  enum Notation {
    TURTLE("Turtle"),
    N_TRIPLES("N-Triples"),
    RDF_XML("RDF/XML");

    final String title;

    Notation(String title) {
      this.title = title;
    }
  }

  static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\.[0-9]+|[0-9]+(\\.[0-9]*)?)([eE][-+]?[0-9]+)?");

  /** A triple whose object is a literal. {@code kind} is its language or datatype. */
  private record Fact(int subject, Constant predicate, Constant label, Constant kind) {}

  private final GraphBuilder builder = new GraphBuilder();
  private final Object2IntMap<String> iris = NameHashes.table();
  private final Object2IntMap<String> blanks = NameHashes.table();

  /** By predicate, the pairs of a subject and an object that is no literal. */
  private final Map<Constant, LongOpenHashSet> links = new HashMap<>();

  private final Set<Fact> facts = new ObjectOpenHashSet<>();
  private final BitSet isSubject = new BitSet();
  private final IntArrayList subjects = new IntArrayList();
  private final Int2ObjectMap<RdfTerm> spelt = new Int2ObjectOpenHashMap<>();
  private final Map<String, String> namespaces = new LinkedHashMap<>();
  private int line = 1;

  private RdfReader() {}

  static DataGraph read(
      String file, BufferedInputStream in, Notation syntax, String base, @Nullable String root)
      throws IOException {
    return syntax == Notation.RDF_XML
        ? readXml(file, OfflineXml.decode(file, in), base, root)
        : read(file, new BufferedReader(TextReader.open(file, in)), null, syntax, base, root);
  }

  /** Reads a text in the notation that its name marks, or else that its start suggests. */
  public static DataGraph read(Source source, String base) {
    String text = source.text();
    return Source.extension(source.name()).matches("ttl|nt|n3")
            || !text.matches("(?s)\\s*<(\\?xml|!--|!DOCTYPE|[\\w.-]*:?RDF\\s).*")
        ? read(source.name(), new StringReader(text), null, Notation.TURTLE, base, null)
        : readXml(source.name(), text, base, null);
  }

  static DataGraph readXml(String file, String xml, String base, @Nullable String root) {
    return read(file, new StringReader(xml), xml, Notation.RDF_XML, base, root);
  }

  private static DataGraph read(
      String file,
      Reader text,
      @Nullable String xml,
      Notation syntax,
      String base,
      @Nullable String root) {
    RdfReader handler = new RdfReader();
    RDFParser parser =
        syntax == Notation.TURTLE
            ? new StrictTurtle()
            : syntax == Notation.N_TRIPLES ? new NTriplesParser() : new RDFXMLParser();
    parser.set(BasicParserSettings.NAMESPACES, Set.of());
    // Left to itself, the parser makes the name of each blank node many times as long.
    parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, syntax == Notation.N_TRIPLES);
    parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    if (xml != null) {
      parser.set(XMLParserSettings.CUSTOM_XML_READER, new OfflineXml(xml));
    }
    parser.setRDFHandler(handler);
    parser.setParseLocationListener((line, column) -> handler.line = (int) Math.max(1, line));
    // Turtle's parser recurses on nested brackets.
    return DeepStack.call(
        () -> {
          try {
            parser.parse(text, base);
          } catch (RDFParseException e) {
            int line = e.getLineNumber() > 0 ? (int) e.getLineNumber() : handler.line;
            throw new InputError(
                file,
                line,
                parser instanceof StrictTurtle turtle ? turtle.column() : (int) e.getColumnNumber(),
                "not valid "
                    + syntax.title
                    + ": "
                    + String.valueOf(e.getMessage()).replaceAll(" \\[line \\d+.*", ""),
                "");
          } catch (IllegalArgumentException e) {
            throw new InputError(file, handler.line, 0, String.valueOf(e.getMessage()), "");
          } catch (IOException e) {
            throw InputError.of(file, e);
          }
          return handler.graph(root == null ? handler.freshRoot() : handler.find(file, root), base);
        });
  }

  @Override
  public void handleNamespace(String prefix, String namespace) {
    namespaces.put(prefix, namespace);
  }

  @Override
  public void handleStatement(Statement triple) {
    int subject = node(triple.getSubject());
    if (!isSubject.get(subject)) {
      isSubject.set(subject);
      subjects.add(subject);
      builder.setLine(subject, line);
    }
    Constant predicate = Constant.symbol(triple.getPredicate().stringValue());
    if (triple.getObject() instanceof Literal literal) {
      String kind =
          literal
              .getLanguage()
              .map(tag -> "@" + tag.toLowerCase(Locale.ROOT))
              .orElse(literal.getDatatype().stringValue());
      if (facts.add(
          new Fact(
              subject, predicate, Constant.string(literal.getLabel()), Constant.symbol(kind)))) {
        builder.edge(subject, predicate, literal(literal), 1, line);
      }
      return;
    }
    int object = node(triple.getObject());
    if (links
        .computeIfAbsent(predicate, key -> new LongOpenHashSet(2))
        .add(((long) subject << 32) | object)) {
      builder.edge(subject, predicate, object, 1, line);
    }
  }

  private int node(Value term) {
    if (term.isTriple()) {
      throw new IllegalArgumentException("quoted triples (RDF-star) are not supported");
    }
    String name = term.stringValue();
    Object2IntMap<String> known = term.isIRI() ? iris : blanks;
    int node = known.getOrDefault(name, -1);
    if (node < 0) {
      node = term.isIRI() ? annotate(builder.node(line), "@id", name) : builder.node(line);
      known.put(name, node);
    }
    return node;
  }

  private int literal(Literal literal) {
    Constant typed = typedValue(literal);
    int node = builder.value(typed != null ? typed : Constant.string(literal.getLabel()), line);
    if (typed != null) {
      spelt.put(node, RdfTerm.literal(literal.getLabel(), literal.getDatatype().stringValue()));
    }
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
    return DECIMAL.matcher(text).matches() ? Constant.number(text) : null;
  }

  private int annotate(int node, String symbol, String text) {
    builder.edge(
        node, Constant.symbol(symbol), builder.value(Constant.string(text), line), 1, line);
    return node;
  }

  private DataGraph graph(int root, String base) {
    // Building needs the room that these take.
    links.clear();
    facts.clear();
    iris.clear();
    blanks.clear();
    return RdfData.read(builder, root, subjects, spelt, new Prefixes(namespaces), base);
  }

  private int freshRoot() {
    int root = builder.node(1);
    subjects.forEach((int subject) -> builder.edge(root, Constant.symbol("@graph"), subject, 1, 0));
    return root;
  }

  private int find(String file, String iri) {
    int root = iris.getOrDefault(iri, -1);
    if (root < 0) {
      throw new InputError(
          file,
          "the root " + iri + " does not occur in the file" + Spelling.hint(iri, iris.keySet()));
    }
    return root;
  }
}
