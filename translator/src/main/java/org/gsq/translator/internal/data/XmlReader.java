package org.gsq.translator.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.StringReader;
import org.gsq.internal.graph.DataGraph;
import org.gsq.internal.graph.GraphBuilder;
import org.gsq.internal.label.Constant;
import org.gsq.internal.text.InputError;
import org.gsq.internal.util.DeepStack;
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
  private final GraphBuilder builder = new GraphBuilder();
  private final int root = builder.node(1);
  private final IntArrayList open = IntArrayList.of(root);
  private final StringBuilder run = new StringBuilder();
  private @Nullable Locator locator;

  /** Where the text run began, which is where the last tag ended. */
  private int runLine;

  private XmlReader() {}

  /** The parser recurses on nested entities. */
  static DataGraph read(String file, String text) {
    return DeepStack.call(() -> parse(file, text));
  }

  private static DataGraph parse(String file, String text) {
    XmlReader handler = new XmlReader();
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
    builder.edge(open.topInt(), Constant.symbol(localName), node, 1, line());
    for (int i = 0; i < attributes.getLength(); i++) {
      builder.edge(
          node,
          Constant.symbol("@" + attributes.getLocalName(i)),
          builder.value(Constant.string(attributes.getValue(i)), line()),
          1,
          line());
    }
    open.push(node);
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
          open.topInt(),
          Constant.string(text),
          builder.leaf(),
          1,
          runLine + lineEnds(run.indexOf(text)));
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
