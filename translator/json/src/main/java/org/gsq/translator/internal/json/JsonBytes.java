package org.gsq.translator.internal.json;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.gsq.internal.base.text.Utf8Words;
import org.gsq.internal.check.stream.ScanAbandoned;
import org.gsq.internal.data.label.Constant;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of JSON in UTF-8, taken without making objects of them. It takes only what {@link
 * JsonScanner} does, and at anything else throws {@link ScanAbandoned}: that class has the words
 * for errors. The text is {@link Utf8Words#padded}, so a zero ends every token.
 */
final class JsonBytes {
  /** Four letters as a word. */
  private static final int TRUE = 0x65757274;

  private static final int ALSE = 0x65736c61;
  private static final int NULL = 0x6c6c756e;

  final byte[] text;

  /** Where the next token, or the blanks before it, start. */
  int at;

  /** Where the contents of the last string start and end. */
  int from;

  int to;

  /** Whether the last string has an escape. */
  boolean escaped;

  JsonBytes(byte[] text, int at) {
    this.text = text;
    this.at = at;
  }

  /** Passes over blanks, and returns the first byte of the next token without taking it. */
  int next() {
    int i = at;
    int c = text[i];
    if (c <= ' ') {
      while (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
        c = text[++i];
      }
      at = i;
    }
    return c;
  }

  /** Takes the next token if it is this character. */
  boolean take(char c) {
    boolean found = next() == c;
    at += found ? 1 : 0;
    return found;
  }

  void expect(char c) {
    if (next() != c) {
      throw new ScanAbandoned();
    }
    at++;
  }

  /** Takes a string whose opening quote has been taken. */
  void string() {
    from = at;
    escaped = false;
    int i = endOfPlain(at);
    while (text[i] != '"') {
      i = endOfPlain(afterSpecial(i));
    }
    to = i;
    at = i + 1;
  }

  private int endOfPlain(int start) {
    for (int i = start; ; i += Long.BYTES) {
      long word = Utf8Words.word(text, i);
      long marks =
          Utf8Words.equalTo(word, '"')
              | Utf8Words.equalTo(word, '\\')
              | Utf8Words.below(word, ' ')
              | Utf8Words.beyondAscii(word);
      if (marks != 0) {
        return i + Utf8Words.beforeMark(marks);
      }
    }
  }

  /** Returns the end of an escape, or of a character beyond ASCII. */
  private int afterSpecial(int start) {
    int lead = text[start] & 0xff;
    int second = text[start + 1] & 0xff;
    int length;
    boolean valid;
    if (lead == '\\') {
      escaped = true;
      length = second == 'u' ? 6 : 2;
      valid = second == 'u' || JsonScanner.ESCAPES.indexOf(second) >= 0;
      for (int i = 2; i < length; i++) {
        valid &= HexFormat.isHexDigit(text[start + i]);
      }
    } else {
      // The table of well-formed sequences in RFC 3629.
      length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      valid =
          lead >= 0xc2
              && lead <= 0xf4
              && second >= (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80)
              && second <= (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf);
      for (int i = 2; i < length; i++) {
        valid &= (text[start + i] & 0xc0) == 0x80;
      }
    }
    if (!valid) {
      throw new ScanAbandoned();
    }
    return start + length;
  }

  /** Returns the text of the last string, which has an escape. */
  String unescaped() {
    StringBuilder value = new StringBuilder(to - from);
    int start = from;
    for (int i = from; i < to; i++) {
      if (text[i] == '\\') {
        value.append(new String(text, start, i - start, StandardCharsets.UTF_8));
        int simple = JsonScanner.ESCAPES.indexOf(text[++i]);
        if (simple >= 0) {
          value.append(JsonScanner.ESCAPED.charAt(simple));
        } else {
          value.append(
              (char)
                  HexFormat.fromHexDigits(new String(text, i + 1, 4, StandardCharsets.US_ASCII)));
          i += 4;
        }
        start = i + 1;
      }
    }
    return value.append(new String(text, start, to - start, StandardCharsets.UTF_8)).toString();
  }

  /** Returns a hash of the last string, which is the same however that is written. */
  long stringHash() {
    if (!escaped) {
      return Utf8Words.hash(text, from, to);
    }
    byte[] bytes = unescaped().getBytes(StandardCharsets.UTF_8);
    return Utf8Words.hash(Utf8Words.padded(bytes, 0, bytes.length), 0, bytes.length);
  }

  /** Takes a number. Returns null if its value is not wanted and surely within the limits. */
  @Nullable Constant number(boolean wanted) {
    int start = at;
    int first = text[start] == '-' ? start + 1 : start;
    int point = text[first] == '0' ? first + 1 : afterDigits(first);
    int end = text[point] == '.' ? afterDigits(point + 1) : point;
    at = end;
    if ((text[end] | ' ') == 'e') {
      at = afterDigits(text[end + 1] == '+' || text[end + 1] == '-' ? end + 2 : end + 1);
    }
    if (at > end || end - first > JsonScanner.LONG_DIGITS) {
      return anyNumber(start);
    } else if (!wanted) {
      return null;
    }
    long digits = 0;
    for (int i = first; i < end; i++) {
      digits = i == point ? digits : 10 * digits + (text[i] - '0');
    }
    return Constant.number(first > start ? -digits : digits, Math.max(0, end - point - 1));
  }

  private Constant anyNumber(int start) {
    try {
      return Constant.number(new String(text, start, at - start, StandardCharsets.US_ASCII));
    } catch (IllegalArgumentException e) {
      throw new ScanAbandoned();
    }
  }

  private int afterDigits(int start) {
    int i = start;
    while (text[i] >= '0' && text[i] <= '9') {
      i++;
    }
    if (i == start) {
      throw new ScanAbandoned();
    }
    return i;
  }

  /** Takes true, false or null. */
  Constant literal() {
    long word = Utf8Words.word(text, at);
    if ((int) word == TRUE || (int) word == NULL) {
      at += 4;
      return (int) word == TRUE ? Constant.TRUE : Constant.NULL;
    } else if ((byte) word == 'f' && (int) (word >>> Byte.SIZE) == ALSE) {
      at += 5;
      return Constant.FALSE;
    }
    throw new ScanAbandoned();
  }

  /**
   * Takes a value that is known to be valid, and returns a hash that is the same for equal values.
   */
  long valueHash() {
    long hash = next();
    if (take('"')) {
      string();
      return stringHash();
    } else if (take('[')) {
      while (!take(']')) {
        hash = HashCommon.murmurHash3(hash) + valueHash();
        at += next() == ',' ? 1 : 0;
      }
    } else if (take('{')) {
      while (!take('}')) {
        long key = valueHash();
        expect(':');
        hash += HashCommon.murmurHash3(HashCommon.murmurHash3(key) + valueHash());
        at += next() == ',' ? 1 : 0;
      }
    } else {
      hash = (hash > '9' ? literal() : requireNonNull(number(true))).hashCode();
    }
    return HashCommon.murmurHash3(hash);
  }
}
