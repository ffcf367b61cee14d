package org.gsq.translator.internal.jsonpath;

import java.util.function.IntFunction;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.QueryLanguage;

/** JSONPath, as RFC 9535 defines it. */
public final class JsonPathLanguage implements QueryLanguage {
  @Override
  public String keyword() {
    return "jsonpath";
  }

  @Override
  public Domain domain() {
    return JsonDomain.INSTANCE;
  }

  @Override
  public EmbeddedQuery read(String text, IntFunction<Position> places) {
    return ParsedPath.read(text, places);
  }
}
