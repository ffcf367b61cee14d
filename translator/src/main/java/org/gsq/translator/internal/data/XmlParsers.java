package org.gsq.translator.internal.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.gsq.internal.text.InputError;
import org.gsq.internal.text.TextReader;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** What reading XML and RDF/XML share: the declared encoding, and a parser that fetches nothing. */
final class XmlParsers {
  private static final int PROLOG = 256;
  private static final Pattern DECLARATION =
      Pattern.compile("^<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)[\"']");

  /**
   * The JDK's own defaults differ between versions, and are too low for real files. 0 is no limit.
   */
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "maxElementDepth", 0,
          "elementAttributeLimit", 0,
          "maxXMLNameLimit", 1_000_000,
          "maxGeneralEntitySizeLimit", 0,
          "maxParameterEntitySizeLimit", 1_000_000,
          "entityReplacementLimit", 10_000_000,
          "entityExpansionLimit", 10_000_000,
          "totalEntitySizeLimit", 50_000_000);

  private XmlParsers() {}

  static Reader decode(String file, BufferedInputStream in) throws IOException {
    in.mark(PROLOG);
    Matcher declaration =
        DECLARATION.matcher(new String(in.readNBytes(PROLOG), StandardCharsets.ISO_8859_1));
    in.reset();
    // A declaration that reads as single bytes is not in UTF-16, whatever it says.
    if (!declaration.find() || declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return TextReader.open(file, in);
    }
    try {
      return TextReader.open(file, in, Charset.forName(declaration.group(1)));
    } catch (IllegalArgumentException e) {
      throw new InputError(
          file,
          1,
          declaration.start(1) + 1,
          "the encoding '" + declaration.group(1) + "' is unknown",
          "");
    }
  }

  static XMLReader offline() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
      for (Map.Entry<String, Integer> limit : LIMITS.entrySet()) {
        reader.setProperty(
            "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(),
            limit.getValue().toString());
      }
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser cannot be set up", e);
    }
  }
}
