package org.gsq.translator.internal.xml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Works out from a DTD how far its entities expand, so that one that is past the limits is refused
 * at once, and not after millions of expansions.
 */
final class Entities extends DefaultHandler2 {
  static final int MAX_CHARACTERS = 50_000_000;
  static final int MAX_EXPANSIONS = 10_000_000;
  private static final int MAX_DEPTH = 1_000;
  private static final Pattern REFERENCE = Pattern.compile("&([^#&;\\s]+);");

  private record Size(long characters, long expansions, int depth) {}

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, Size> sizes = new HashMap<>();

  @Override
  public void internalEntityDecl(String name, String value) {
    values.putIfAbsent(name, value);
  }

  @Override
  public void endDTD() throws SAXException {
    for (String name : values.keySet()) {
      Size unused = size(name, 1);
    }
  }

  private Size size(String name, int level) throws SAXException {
    String value = values.get(name);
    Size known = sizes.get(name);
    if (known != null || value == null) {
      return known != null ? known : new Size(0, 0, 0);
    }
    // The parser itself names an entity that is part of its own value.
    sizes.put(name, new Size(0, 0, 0));
    long characters = value.length();
    long expansions = 1;
    int depth = level > MAX_DEPTH ? level : 1;
    for (Matcher reference = REFERENCE.matcher(value); depth <= MAX_DEPTH && reference.find(); ) {
      Size part = size(reference.group(1), level + 1);
      characters += part.characters() - reference.group().length();
      expansions += part.expansions();
      depth = Math.max(depth, part.depth() + 1);
    }
    if (characters > MAX_CHARACTERS || expansions > MAX_EXPANSIONS || depth > MAX_DEPTH) {
      throw new SAXException(
          "the entity &"
              + name
              + "; is past the limit of "
              + (depth > MAX_DEPTH
                  ? MAX_DEPTH + " levels"
                  : characters > MAX_CHARACTERS
                      ? MAX_CHARACTERS + " characters"
                      : MAX_EXPANSIONS + " expansions"));
    }
    Size size = new Size(characters, expansions, depth);
    sizes.put(name, size);
    return size;
  }
}
