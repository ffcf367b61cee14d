package org.gsq.translator.internal.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.internal.base.DeepStack;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Looks at the start of XML, up to its first element. */
final class XmlProlog {
  private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final Pattern BARE_DOCTYPE =
      Pattern.compile("<!DOCTYPE\\s++[^\\s\\[>]++(?=\\s*+\\[)");
  private static final Pattern OUTSIDE_PARAMETER =
      Pattern.compile("<!ENTITY\\s++%\\s++\\S++\\s++(?:SYSTEM|PUBLIC)");

  private XmlProlog() {}

  /** Tells whether the document element is one of RDF. */
  static boolean isRdf(String text) {
    return DeepStack.call(() -> namespaceOfRoot(text)).equals(RDF);
  }

  private static String namespaceOfRoot(String text) {
    String[] namespace = {""};
    DefaultHandler handler =
        new DefaultHandler() {
          @Override
          public void startElement(String uri, String name, String qualified, Attributes attributes)
              throws SAXException {
            namespace[0] = uri;
            throw new SAXException("the rest is not needed");
          }
        };
    XMLReader parser = new OfflineXml(text);
    parser.setContentHandler(handler);
    parser.setErrorHandler(handler);
    try {
      parser.parse(new InputSource(new StringReader(text)));
    } catch (SAXException | IOException e) {
      // Either the element was found, or reading will report the fault.
    }
    return namespace[0];
  }

  /**
   * Returns where a DOCTYPE could name an external DTD, if it names none but declares a parameter
   * entity in another file; and else -1.
   */
  static int placeForDtd(String text) {
    int at = text.indexOf('<');
    while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!--", at))) {
      int end = text.startsWith("<?", at) ? text.indexOf("?>", at) : text.indexOf("-->", at + 4);
      at = end < 0 ? -1 : text.indexOf('<', end);
    }
    Matcher doctype = BARE_DOCTYPE.matcher(text).region(Math.max(0, at), text.length());
    return at >= 0 && doctype.lookingAt() && OUTSIDE_PARAMETER.matcher(text).find(at)
        ? doctype.end()
        : -1;
  }
}
