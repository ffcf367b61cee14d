package org.gsq.translator.internal.sparql;

import java.util.function.IntFunction;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.spi.EmbeddedQuery;
import org.gsq.internal.spi.QueryLanguage;
import org.gsq.translator.internal.rdf.logic.RdfDomain;

/** SPARQL 1.1 queries, one in each file. */
public final class SparqlLanguage implements QueryLanguage {
  @Override
  public String keyword() {
    return "sparql";
  }

  @Override
  public String extension() {
    return "rq";
  }

  @Override
  public boolean isLinewise() {
    return false;
  }

  @Override
  public Domain domain() {
    return RdfDomain.INSTANCE;
  }

  @Override
  public EmbeddedQuery read(String text, IntFunction<Position> places) {
    return new SparqlQuery(text, places);
  }
}
