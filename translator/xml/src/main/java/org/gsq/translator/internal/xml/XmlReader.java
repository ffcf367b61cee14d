package org.gsq.translator.internal.xml;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.GraphBuilder;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.spi.Caveat;
import org.gsq.internal.spi.DataInput;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML. */
final class XmlReader extends DefaultHandler {
  /** A decimal of XML Schema with an optional exponent. Zeros in front mark a code, as in 007. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:(?:0|[1-9][0-9]*+)(?:\\.[0-9]*+)?|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?");

  private final String file;
  private final DataInput.Options settings;
  private final GraphBuilder builder = new GraphBuilder();
  private final int root = builder.node(1);
  private final IntArrayList open = IntArrayList.of(root);
  private final StringBuilder run = new StringBuilder();
  private @Nullable Locator locator;

  /** Where the text run began, which is where the last tag ended. */
  private int runLine;

  private @Nullable Caveat collision;

  private XmlReader(String file, DataInput.Options settings) {
    this.file = file;
    this.settings = settings;
  }

  /** The parser recurses on nested entities. */
  static DataGraph read(
      String file, String text, DataInput.Options settings, Consumer<Caveat> caveats) {
    XmlReader handler = new XmlReader(file, settings);
    DataGraph graph = DeepStack.call(() -> parse(file, text, handler));
    if (handler.collision != null) {
      caveats.accept(handler.collision);
    }
    return graph;
  }

  private static DataGraph parse(String file, String text, XmlReader handler) {
    XMLReader parser = new OfflineXml(text);
    parser.setContentHandler(handler);
    parser.setErrorHandler(handler);
    try {
      parser.parse(new InputSource(new StringReader(text)));
    } catch (SAXParseException e) {
      throw new InputError(
          file,
          Math.max(0, e.getLineNumber()),
          e.getColumnNumber(),
          "not valid XML: " + e.getMessage(),
          "");
    } catch (SAXException e) {
      throw new InputError(file, handler.line(), 0, String.valueOf(e.getMessage()), "");
    } catch (IOException e) {
      throw InputError.of(file, e);
    }
    return handler.builder.build(handler.root);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  private int line() {
    return locator == null ? 0 : locator.getLineNumber();
  }

  @Override
  public void startElement(
      String uri, String localName, String qualifiedName, Attributes attributes) {
    endRun();
    int node = builder.node(line());
    builder.edge(open.topInt(), Constant.symbol(name(uri, localName)), node, 1, line());
    for (int i = 0; i < attributes.getLength(); i++) {
      builder.edge(
          node,
          Constant.symbol("@" + name(attributes.getURI(i), attributes.getLocalName(i))),
          builder.value(scalar(attributes.getValue(i)), line()),
          1,
          line());
    }
    if (!settings.namespaces() && collision == null && attributes.getLength() > 1) {
      collision = collisionAmong(attributes);
    }
    open.push(node);
  }

  private String name(String uri, String localName) {
    return settings.namespaces() && !uri.isEmpty() ? "{" + uri + "}" + localName : localName;
  }

  private Constant scalar(String text) {
    String word = settings.typed() ? text.strip() : "";
    if (word.equals("true") || word.equals("false")) {
      return Constant.bool(word.equals("true"));
    }
    try {
      return !word.isEmpty() && NUMBER.matcher(word).matches()
          ? Constant.number(word)
          : Constant.string(text);
    } catch (IllegalArgumentException e) {
      // What is past the limits of numbers is mostly a hash, such as 12e45678.
      return Constant.string(text);
    }
  }

  private @Nullable Caveat collisionAmong(Attributes attributes) {
    Map<String, String> written = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      String other = written.put(attributes.getLocalName(i), attributes.getQName(i));
      if (other != null) {
        return new Caveat(
            Caveat.Cause.ATTRIBUTE_COLLISION,
            file,
            line(),
            "the attributes %s and %s are both read as `@%s`"
                .formatted(other, attributes.getQName(i), attributes.getLocalName(i)));
      }
    }
    return null;
  }

  @Override
  public void endElement(String uri, String localName, String qualifiedName) {
    endRun();
    open.popInt();
  }

  @Override
  public void characters(char[] text, int start, int length) {
    run.append(text, start, length);
  }

  private void endRun() {
    String text = run.toString().strip();
    if (!text.isEmpty()) {
      builder.edge(
          open.topInt(), scalar(text), builder.leaf(), 1, runLine + lineEnds(run.indexOf(text)));
    }
    run.setLength(0);
    runLine = line();
  }

  private int lineEnds(int before) {
    int count = 0;
    for (int i = 0; i < before; i++) {
      count += run.charAt(i) == '\n' ? 1 : 0;
    }
    return count;
  }
}
