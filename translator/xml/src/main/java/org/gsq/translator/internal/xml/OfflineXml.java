package org.gsq.translator.internal.xml;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.TextReader;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * An XML parser that fetches nothing, for XML and RDF/XML alike. In the place of an external DTD it
 * reads one that makes each entity stand for its own reference, so that no text is lost.
 */
public final class OfflineXml extends XMLFilterImpl {
  private static final int PROLOG = 256;
  private static final Pattern DECLARATION =
      Pattern.compile("^<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)[\"']");
  private static final Pattern REFERENCE =
      Pattern.compile("&(?!(?:amp|lt|gt|quot|apos);)([A-Za-z_][\\w.-]*);");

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
          "entityExpansionLimit", Entities.MAX_EXPANSIONS,
          "totalEntitySizeLimit", Entities.MAX_CHARACTERS);

  private static final String STAND_IN = " SYSTEM 'none'";

  private final String text;

  /** Where the text is given a DTD that it does not name, or -1. */
  private final int standIn;

  /** Creates a parser for this text. */
  public OfflineXml(String text) {
    super(parser());
    this.text = text;
    this.standIn = XmlProlog.placeForDtd(text);
  }

  /**
   * A parameter entity in another file may declare any entity, as an external DTD may. The parser
   * allows for that only in the second case, so the first is made into the second.
   */
  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    if (standIn >= 0) {
      input.setCharacterStream(
          new StringReader(text.substring(0, standIn) + STAND_IN + text.substring(standIn)));
    }
    super.parse(input);
  }

  /** Gives the column that the error has in the file. */
  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    boolean shifted =
        standIn >= 0
            && e.getLineNumber() == text.substring(0, standIn).lines().count()
            && e.getColumnNumber() > STAND_IN.length();
    super.fatalError(
        shifted
            ? new SAXParseException(
                e.getMessage(),
                e.getPublicId(),
                e.getSystemId(),
                e.getLineNumber(),
                e.getColumnNumber() - STAND_IN.length())
            : e);
  }

  /** Reads the whole stream in the encoding that it marks or declares. */
  public static String decode(String file, BufferedInputStream in) throws IOException {
    in.mark(PROLOG);
    Matcher declaration =
        DECLARATION.matcher(new String(in.readNBytes(PROLOG), StandardCharsets.ISO_8859_1));
    in.reset();
    Charset charset = StandardCharsets.UTF_8;
    // A declaration that reads as single bytes is not in UTF-16, whatever it says.
    if (declaration.find() && !declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      try {
        charset = Charset.forName(declaration.group(1));
      } catch (IllegalArgumentException e) {
        throw new InputError(
            file,
            1,
            declaration.start(1) + 1,
            "the encoding '" + declaration.group(1) + "' is unknown",
            "");
      }
    }
    return TextReader.readAll(file, TextReader.open(file, in, charset));
  }

  private static XMLReader parser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      for (Map.Entry<String, Integer> limit : LIMITS.entrySet()) {
        reader.setProperty(
            "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(),
            limit.getValue().toString());
      }
      Entities entities = new Entities();
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", entities);
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", entities);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser cannot be set up", e);
    }
  }

  /** The features are settled here, whatever a library that uses this parser asks for. */
  @Override
  public void setFeature(String name, boolean value) {}

  /** What the file itself declares comes first, and so wins over these declarations. */
  @Override
  public InputSource resolveEntity(@Nullable String publicId, String systemId) {
    return new InputSource(
        new StringReader(
            REFERENCE
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .map(name -> "<!ENTITY " + name + " '&#38;#38;" + name + ";'>")
                .collect(Collectors.joining())));
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    if (!name.startsWith("%")) {
      characters(("&" + name + ";").toCharArray(), 0, name.length() + 2);
    }
  }
}
