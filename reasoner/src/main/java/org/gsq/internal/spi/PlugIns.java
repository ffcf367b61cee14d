package org.gsq.internal.spi;

import java.util.Optional;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.domain.Domain;

/** The plug-ins on the class path, by kind. */
public final class PlugIns {
  public static final Services<Domain> DOMAINS = new Services<>(Domain.class);
  public static final Services<SchemaLanguage> SCHEMA_LANGUAGES =
      new Services<>(SchemaLanguage.class);
  public static final Services<QueryLanguage> QUERY_LANGUAGES = new Services<>(QueryLanguage.class);
  public static final Services<DataSyntax> DATA_SYNTAXES = new Services<>(DataSyntax.class);
  public static final Services<DataImporter> DATA_IMPORTERS = new Services<>(DataImporter.class);

  private PlugIns() {}

  /** Returns the language whose schemas a file of this name may hold. */
  public static Optional<SchemaLanguage> claiming(String fileName) {
    return SCHEMA_LANGUAGES.find(language -> language.claims(fileName));
  }

  public static Optional<SchemaLanguage> recognising(Source text) {
    return SCHEMA_LANGUAGES.find(language -> language.recognises(text));
  }

  public static Optional<QueryLanguage> queryLanguage(String keyword) {
    return QUERY_LANGUAGES.find(language -> language.keyword().equals(keyword));
  }

  /** Returns the reader of a format, or throws an error about the file that needs it. */
  public static DataSyntax dataSyntax(String format, String file) {
    return DATA_SYNTAXES
        .find(syntax -> syntax.formats().contains(format))
        .orElseThrow(() -> new InputError(file, Services.missing("reading " + format)));
  }

  /** Returns the domain that a graph is known to lie in without a test. */
  public static Domain knownDomain(DataGraph graph) {
    return DOMAINS.find(domain -> domain.isKnownModel(graph)).orElse(Domain.GRAPHS);
  }
}
