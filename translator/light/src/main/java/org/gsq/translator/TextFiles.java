package org.gsq.translator;

import java.nio.file.Path;
import org.gsq.GsqException;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.service.PublicApi;
import org.gsq.translator.internal.export.OutputFiles;

/** Writes text as the exports do. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Writes the text to a file in UTF-8. The file is replaced whole, or not at all.
   *
   * @throws GsqException if the file cannot be written
   */
  public static void write(Path file, String text) {
    try {
      OutputFiles.write(file, text);
    } catch (InputError e) {
      throw PublicApi.make().error(e);
    }
  }
}
