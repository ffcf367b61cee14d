package org.gsq.translator.internal.data;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.language.syntax.Loader;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.spi.DataInput;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.DataSyntax;
import org.gsq.internal.spi.ImportOptions;

/** The notations that write graphs as they are: OEM, and the graphs of a GSQ file. */
public final class GraphSyntax implements DataSyntax {
  @Override
  public Set<String> formats() {
    return Set.of("GSQ", "OEM");
  }

  @Override
  public void read(String format, DataInput input, Consumer<DataItem> items) throws IOException {
    if (format.equals("OEM")) {
      items.accept(input.whole(() -> OemReader.read(input.source())));
    } else {
      graphsOf(input).forEach(items);
    }
  }

  private static List<DataItem> graphsOf(DataInput input) throws IOException {
    try {
      Source source = input.source();
      List<Definition.OfGraph> graphs =
          DeepStack.call(() -> new Loader(ImportOptions.DEFAULT).parse(source, input.location()))
              .own()
              .stream()
              .filter(Definition.OfGraph.class::isInstance)
              .map(Definition.OfGraph.class::cast)
              .toList();
      return graphs.stream()
          .map(graph -> DataItem.of(graphs.size() > 1 ? graph.position().line() : 0, graph.graph()))
          .toList();
    } catch (InputError e) {
      return List.of(DataItem.of(0, e));
    } catch (OutOfMemoryError e) {
      return List.of(DataItem.of(0, InputError.tooLarge(input.name(), 0)));
    }
  }
}
