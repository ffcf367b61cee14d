package org.gsq.internal.spi;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.data.DataGraph;
import org.jspecify.annotations.Nullable;

/**
 * Some bytes to be read as data, and how.
 *
 * @param name what errors call the input
 * @param location where relative names in it start from
 * @param guessed whether the format was told from the first lines, which later ones may belie
 */
public record DataInput(
    String name,
    Path location,
    BufferedInputStream bytes,
    boolean guessed,
    Options options,
    Consumer<Caveat> caveats) {
  /**
   * What a user may choose about the reading.
   *
   * @param root the root of RDF; without one, that is a fresh node
   * @param typed whether XML text that spells a number or boolean is one
   * @param namespaces whether XML names keep their namespaces
   */
  public record Options(@Nullable String root, boolean typed, boolean namespaces) {
    public static final Options DEFAULT = new Options(null, false, false);
  }

  /** Reads and decodes all of it. */
  public Source source() throws IOException {
    return Source.read(name, bytes);
  }

  /** Reads one graph. */
  public interface Parser {
    DataGraph parse() throws IOException;

    /** Returns the item for a file that is this one graph. */
    default DataItem item(String name) throws IOException {
      try {
        return DataItem.of(0, parse());
      } catch (InputError e) {
        return DataItem.of(0, e);
      } catch (OutOfMemoryError e) {
        return DataItem.of(0, InputError.tooLarge(name, 0));
      }
    }
  }

  /** Returns the item for input that is one graph. */
  public DataItem whole(Parser parser) throws IOException {
    return parser.item(name);
  }

  /** Returns the same input with other bytes. */
  public DataInput holding(byte[] other) {
    BufferedInputStream stream = new BufferedInputStream(new ByteArrayInputStream(other));
    return new DataInput(name, location, stream, guessed, options, caveats);
  }
}
