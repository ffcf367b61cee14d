package org.gsq.translator.internal.diagram;

import java.util.Set;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;
import org.gsq.internal.service.export.NamedHierarchy;

/** Writes drawings. */
public final class DiagramExporter implements Exporter {
  @Override
  public Set<String> formats() {
    return Set.of("DOT", "SVG");
  }

  @Override
  public String write(ExportContents contents, String format) {
    return text(DiagramBuilder.of(contents), format);
  }

  @Override
  public String write(NamedHierarchy hierarchy, String format) {
    return text(DiagramBuilder.of(hierarchy), format);
  }

  private static String text(Diagram diagram, String format) {
    return format.equals("DOT") ? DotWriter.text(diagram) : SvgWriter.text(diagram);
  }
}
