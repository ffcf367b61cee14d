package org.gsq.translator.internal.jsonschema;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;

/** URI references, as far as schemas need them. */
final class Uris {
  private Uris() {}

  /**
   * The scheme for the files of a jar or of any other file system, whose own URIs may not resolve.
   */
  static final String OTHER_FILES = "path:";

  static String of(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return resolve(
        file.getFileSystem() == FileSystems.getDefault()
            ? absolute.toUri().toString()
            : OTHER_FILES
                + URLEncoder.encode(absolute.toString(), StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("%2F", "/"),
        "./"
            + URLEncoder.encode(String.valueOf(file.getFileName()), StandardCharsets.UTF_8)
                .replace("+", "%20"));
  }

  static String withoutFragment(String reference) {
    return StringUtils.substringBefore(reference, '#');
  }

  static String fragment(String reference) {
    return decode(
        reference.substring(Math.min(reference.length(), withoutFragment(reference).length() + 1)));
  }

  /** Returns the absolute URI, without a fragment, that a reference stands for. */
  static String resolve(String base, String reference) {
    String plain = withoutFragment(reference);
    if (plain.isEmpty()) {
      return base;
    }
    try {
      return new URI(base)
          .resolve(new URI(plain.replace(" ", "%20")))
          .normalize()
          .toString()
          .replaceFirst("^file:///", "file:/");
    } catch (URISyntaxException e) {
      // It can still name a schema whose id is spelt the same way.
      return plain;
    }
  }

  /** Undoes percent-encoding. Text with a stray percent sign is taken as it is. */
  static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
