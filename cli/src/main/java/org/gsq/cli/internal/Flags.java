package org.gsq.cli.internal;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The library's messages name its calls. A user of the command needs the flags instead. */
final class Flags {
  private static final Pattern FORMAT =
      Pattern.compile("DataReader\\.withFormat(?:\\(([A-Z_]+)\\))?");

  private Flags() {}

  /** Rewords the first line. Later ones show the user's own text. */
  static String forApiCalls(String message) {
    String first = StringUtils.substringBefore(message, '\n');
    return FORMAT
            .matcher(first)
            .replaceAll(
                call ->
                    "--from"
                        + (call.group(1) == null
                            ? ""
                            : " " + call.group(1).toLowerCase(Locale.ROOT).replace('_', '-')))
            .replace(
                "GsqLoader.withMapping(\"pipe:/\", folder) or withResolver", "--map pipe:/=DIR")
            .replace("GsqLoader.withMapping or withResolver", "--map URI=DIR")
            .replace("GsqLoader.withDialect", "--dialect")
        + message.substring(first.length());
  }
}
