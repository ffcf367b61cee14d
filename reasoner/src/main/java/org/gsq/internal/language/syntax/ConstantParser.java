package org.gsq.internal.language.syntax;

import org.gsq.internal.base.Limits;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Spelling;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Scope;

/** Reads single labels. */
public final class ConstantParser {
  private final Tokens in;
  private final Scope scope;

  public ConstantParser(Tokens in, Scope scope) {
    this.in = in;
    this.scope = scope;
  }

  public boolean atScalar() {
    return in.type(0) == Tokens.Type.STRING
        || in.type(0) == Tokens.Type.NUMBER
        || in.is("true")
        || in.is("false")
        || in.is("null");
  }

  /** Reads a constant; {@code what} names what an error would have expected. */
  public Constant constant(String what) {
    if (in.type(0) == Tokens.Type.STRING) {
      return Constant.string(in.quoted(Tokens.Type.STRING, what));
    } else if (in.type(0) == Tokens.Type.QUOTED_SYMBOL) {
      return Constant.symbol(in.quoted(Tokens.Type.QUOTED_SYMBOL, what));
    } else if (in.type(0) == Tokens.Type.NUMBER) {
      return in.number();
    } else if (in.is("true") || in.is("false")) {
      return Constant.bool(in.next().equals("true"));
    } else if (in.take("null")) {
      return Constant.NULL;
    } else if (in.take("[")) {
      Constant label = in.is("]") ? Constant.ARRAY : Constant.index(in.integer(Limits.COUNT));
      in.expect("]");
      return label;
    } else if (in.type(0) == Tokens.Type.WORD && !in.isName(0)) {
      throw in.error(
          "expected " + what + ", but found '" + in.text() + "'; as a symbol it needs backquotes");
    }
    Position position = in.position();
    String word = in.name(what);
    boolean prefixed =
        !in.isProgram()
            || (scope.prefixes().containsKey(word)
                && in.touchesNext()
                && in.type(1) == Tokens.Type.WORD);
    if (!prefixed || !in.take(":")) {
      return Constant.symbol(word);
    }
    String iri = scope.prefixes().get(word);
    if (iri == null) {
      String hint = Spelling.hint(word, scope.prefixes().keySet());
      InputError unknown =
          position.error(
              "the prefix '"
                  + word
                  + "' is not declared"
                  + (hint.isEmpty() && in.type(0) != Tokens.Type.WORD
                      ? "; an edge takes '->', not ':'"
                      : hint));
      if (in.type(0) != Tokens.Type.WORD) {
        throw unknown;
      }
      in.note(unknown);
    } else if (in.type(0) != Tokens.Type.WORD) {
      throw in.expected("a name after the prefix");
    }
    return Constant.symbol(iri + in.next());
  }
}
