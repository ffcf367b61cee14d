package org.gsq.translator.internal.json;

import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.ScalarToken;

/**
 * Mends the YAML block scalars that hold only lines of spaces. The parser takes the line after such
 * a one for its content, and finds that indented too little.
 */
final class BlankBlocks {
  private static final Pattern SPACES = Pattern.compile("(?md)^ ++$");
  private static final Pattern GIVES_INDENT = Pattern.compile("[|>][-+]?[1-9]");

  private BlankBlocks() {}

  /**
   * Returns the text without the spaces in those scalars, which are all indentation. In any other
   * they may be content, and stay.
   */
  static String emptied(String text) {
    String[] lines = text.split("\n", -1);
    // Without any such spaces the tokens lie on the same lines, and the scanner accepts them.
    String bare = SPACES.matcher(text).replaceAll("");
    try {
      LoadSettings settings = YamlDocument.settings(bare);
      ScannerImpl tokens = new ScannerImpl(settings, new StreamReader(settings, bare));
      while (tokens.hasNext()) {
        if (tokens.next() instanceof ScalarToken scalar && isBlankBlock(scalar)) {
          empty(lines, scalar.getStartMark().orElseThrow());
        }
      }
    } catch (YamlEngineException e) {
      // Parsing will come to the same fault, and report it.
    }
    return String.join("\n", lines);
  }

  private static boolean isBlankBlock(ScalarToken scalar) {
    return (scalar.getStyle() == ScalarStyle.LITERAL || scalar.getStyle() == ScalarStyle.FOLDED)
        && scalar.getValue().chars().allMatch(c -> c == '\n');
  }

  private static void empty(String[] lines, Mark header) {
    String head = lines[header.getLine()];
    String indicators = head.substring(head.offsetByCodePoints(0, header.getColumn()));
    if (!GIVES_INDENT.matcher(indicators).lookingAt()) {
      for (int i = header.getLine() + 1;
          i < lines.length && lines[i].chars().allMatch(c -> c == ' ');
          i++) {
        lines[i] = "";
      }
    }
  }
}
