package org.gsq.cli.internal;

import java.util.List;
import java.util.Locale;
import org.gsq.Dialect;
import org.gsq.Engine;
import org.gsq.translator.DataFormat;
import org.gsq.translator.ExportFormat;
import picocli.CommandLine;

/** Converts an option's value to one of a few named things. */
abstract class Choice<T> implements CommandLine.ITypeConverter<T> {
  private final List<String> names;
  private final List<T> values;

  /** Takes the names, separated by blanks, in the order of the values. */
  Choice(String names, List<T> values) {
    this.names = List.of(names.split(" "));
    this.values = values;
  }

  @Override
  public T convert(String typed) {
    int place = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw new CommandLine.TypeConversionException(
          "'" + typed + "' is not one of " + String.join(", ", names));
    }
    return values.get(place);
  }

  /** Converts the value of an option whose choices depend on other arguments. */
  T pick(String option, String typed) {
    try {
      return convert(typed);
    } catch (CommandLine.TypeConversionException e) {
      throw new BadInput(option + ": " + e.getMessage());
    }
  }

  static final class OfRows extends Choice<Rows.Style> {
    OfRows() {
      super("table jsonl csv", List.of(Rows.Style.values()));
    }
  }

  static final class OfEngine extends Choice<Engine> {
    OfEngine() {
      super(
          "auto simulation native hermit",
          List.of(Engine.AUTO, Engine.SIMULATION, Engine.NATIVE, Engine.HERMIT));
    }
  }

  static final class OfDialect extends Choice<Dialect> {
    OfDialect() {
      super("draft4 draft6 draft7 draft2019-09 draft2020-12", List.of(Dialect.values()));
    }
  }

  static final class OfMode extends Choice<CompatCommand.Mode> {
    OfMode() {
      super("backward forward full", List.of(CompatCommand.Mode.values()));
    }
  }

  static final class OfReport extends Choice<Report.Format> {
    OfReport() {
      super("text json sarif junit", List.of(Report.Format.values()));
    }
  }

  static final class OfData extends Choice<DataFormat> {
    OfData() {
      super(
          "json jsonl yaml xml turtle ntriples rdfxml oem gsq",
          List.of(
              DataFormat.JSON,
              DataFormat.JSON_LINES,
              DataFormat.YAML,
              DataFormat.XML,
              DataFormat.TURTLE,
              DataFormat.N_TRIPLES,
              DataFormat.RDF_XML,
              DataFormat.OEM,
              DataFormat.GSQ));
    }
  }

  static final class OfExport extends Choice<ExportFormat> {
    OfExport() {
      super(
          "owl rdfxml turtle functional manchester owlxml dot svg gsq json",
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
              ExportFormat.JSON));
    }
  }
}
