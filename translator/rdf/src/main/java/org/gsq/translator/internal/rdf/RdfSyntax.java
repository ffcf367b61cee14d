package org.gsq.translator.internal.rdf;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.spi.DataInput;
import org.gsq.internal.spi.DataItem;
import org.gsq.internal.spi.DataSyntax;

/** The syntaxes of RDF. */
public final class RdfSyntax implements DataSyntax {
  @Override
  public Set<String> formats() {
    return Set.of("TURTLE", "N_TRIPLES", "RDF_XML");
  }

  @Override
  public void read(String format, DataInput input, Consumer<DataItem> items) throws IOException {
    String base = input.location().toUri().toString();
    RdfReader.Notation notation = RdfReader.Notation.valueOf(format);
    items.accept(
        input.whole(
            () ->
                RdfReader.read(
                    input.name(), input.bytes(), notation, base, input.options().root())));
  }
}
