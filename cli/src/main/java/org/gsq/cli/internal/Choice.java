package org.gsq.cli.internal;

import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.gsq.Dialect;
import org.gsq.translator.DataFormat;
import org.gsq.translator.ExportFormat;

/** Converts an option's value to one of a few named things. */
final class Choice<T> {
  static final Choice<Boolean> TRUTH = new Choice<>("true false", List.of(true, false));

  private final List<String> names;
  private final List<T> values;

  /** Takes the names, separated by blanks, in the order of the values. */
  Choice(String names, List<T> values) {
    this.names = List.of(names.split(" "));
    this.values = values;
  }

  T convert(String typed) {
    int place = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new BadInput("'" + typed + "' is not one of " + String.join(", ", names));
    }
    return values.get(place);
  }

  /** Converts the value of an option whose choices depend on other arguments. */
  T pick(String option, String typed) {
    try {
      return convert(typed);
    } catch (BadInput e) {
      throw new BadInput(option + ": " + e.getMessage());
    }
  }

  /** Offers the constants of an enum under their own names. */
  static <E extends Enum<E>> Choice<E> of(E[] values) {
    return new Choice<>(StringUtils.join(values, ' ').toLowerCase(Locale.ROOT), List.of(values));
  }

  static Choice<Dialect> ofDialect() {
    return new Choice<>(
        "draft4 draft6 draft7 draft2019-09 draft2020-12 openapi3.0", List.of(Dialect.values()));
  }

  static Choice<DataFormat> ofData() {
    return new Choice<>(
        "json jsonl jsonc json-stream yaml toml xml turtle ntriples rdfxml oem gsq",
        List.of(
            DataFormat.JSON,
            DataFormat.JSON_LINES,
            DataFormat.JSONC,
            DataFormat.JSON_STREAM,
            DataFormat.YAML,
            DataFormat.TOML,
            DataFormat.XML,
            DataFormat.TURTLE,
            DataFormat.N_TRIPLES,
            DataFormat.RDF_XML,
            DataFormat.OEM,
            DataFormat.GSQ));
  }

  static Choice<ExportFormat> ofExport() {
    return new Choice<>(
        "owl rdfxml turtle functional manchester owlxml dot svg gsq json json-schema",
        List.of(
            ExportFormat.RDF_XML,
            ExportFormat.RDF_XML,
            ExportFormat.TURTLE,
            ExportFormat.FUNCTIONAL,
            ExportFormat.MANCHESTER,
            ExportFormat.OWL_XML,
            ExportFormat.DOT,
            ExportFormat.SVG,
            ExportFormat.GSQ,
            ExportFormat.JSON,
            ExportFormat.JSON_SCHEMA));
  }
}
