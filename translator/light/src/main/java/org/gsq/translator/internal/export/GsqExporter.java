package org.gsq.translator.internal.export;

import java.util.Set;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;

/** Writes GSQ. */
public final class GsqExporter implements Exporter {
  @Override
  public Set<String> formats() {
    return Set.of("GSQ");
  }

  @Override
  public String write(ExportContents contents, String format) {
    return Printer.file(contents.definitions(), contents.claims());
  }
}
