package org.gsq.internal.service.export;

import java.util.Set;
import org.gsq.internal.base.module.Services;
import org.gsq.internal.base.text.InputError;

/** Writes one or more formats, which are named as in {@code ExportFormat}. */
public interface Exporter {
  Services<Exporter> PLUG_INS = new Services<>(Exporter.class);

  Set<String> formats();

  /** Returns the text, or throws an {@link InputError} if the format cannot hold the contents. */
  String write(ExportContents contents, String format);

  default String write(NamedHierarchy hierarchy, String format) {
    throw new InputError("", "a hierarchy can be written as DOT, SVG or OWL");
  }

  /** Returns the writer of a format, or throws an {@link InputError}. */
  static Exporter of(String format) {
    return PLUG_INS
        .find(exporter -> exporter.formats().contains(format))
        .orElseThrow(() -> new InputError("", Services.missing("writing " + format)));
  }
}
