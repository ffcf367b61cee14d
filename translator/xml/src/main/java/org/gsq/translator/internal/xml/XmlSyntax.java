package org.gsq.translator.internal.xml;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.spi.Caveat;
import org.gsq.internal.spi.DataInput;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.DataSyntax;
import org.gsq.internal.spi.PlugIns;

/** XML. If only its start tells that it is XML, it may also turn out to be RDF. */
public final class XmlSyntax implements DataSyntax {
  @Override
  public Set<String> formats() {
    return Set.of("XML");
  }

  @Override
  public void read(String format, DataInput input, Consumer<DataItem> items) throws IOException {
    items.accept(input.whole(() -> graph(input)));
  }

  private static DataGraph graph(DataInput input) throws IOException {
    String name = input.name();
    // Only a guess may need a second reading, and so a copy of the bytes.
    byte[] copy = input.guessed() ? input.bytes().readAllBytes() : null;
    String text = OfflineXml.decode(name, (copy == null ? input : input.holding(copy)).bytes());
    if (copy != null && XmlProlog.isRdf(text)) {
      List<DataItem> items = new ArrayList<>();
      PlugIns.dataSyntax("RDF_XML", name).read("RDF_XML", input.holding(copy), items::add);
      return items.get(0).get();
    }
    DataGraph graph = XmlReader.read(name, text, input.options(), input.caveats());
    caveat(name, input.options()).ifPresent(input.caveats());
    return graph;
  }

  /** Returns the caveat that holds for every file that is read with these options. */
  public static Optional<Caveat> caveat(String name, DataInput.Options options) {
    return options.typed()
        ? Optional.empty()
        : Optional.of(
            new Caveat(Caveat.Cause.UNTYPED_XML, name, 0, "all text in XML is read as strings"));
  }
}
