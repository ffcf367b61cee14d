package org.gsq.translator.internal.shacl;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Source;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.spi.ImportOptions;
import org.gsq.internal.spi.ImportedSchema;
import org.gsq.internal.spi.SchemaFile;
import org.gsq.internal.spi.SchemaLanguage;
import org.gsq.translator.internal.rdf.logic.RdfDomain;
import org.jspecify.annotations.Nullable;

/** SHACL Core, in Turtle, N-Triples or RDF/XML. */
public final class ShaclLanguage implements SchemaLanguage {
  @Override
  public String title() {
    return "SHACL shapes graph";
  }

  @Override
  public Domain domain() {
    return RdfDomain.INSTANCE;
  }

  @Override
  public boolean claims(String fileName) {
    return Source.extension(fileName).matches("ttl|nt|rdf|owl|shacl");
  }

  @Override
  public boolean recognises(Source text) {
    return text.text().contains(ShaclTerms.NAMESPACE)
        && text.text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .filter(line -> line.matches("(?i)(@?(prefix|base)\\b|<).*"))
            .isPresent();
  }

  /** A validation report names SHACL too, and is data. */
  @Override
  public boolean isSchema(Path file, boolean beyondDoubt) {
    try {
      Source text = Source.read(file);
      return text.text().contains(ShaclTerms.NAMESPACE)
          && Pattern.compile("[:#](NodeShape|PropertyShape|target[A-Z]\\w+|property|path)\\b")
              .matcher(text.text())
              .find();
    } catch (InputError | OutOfMemoryError e) {
      return false;
    }
  }

  @Override
  public ImportedSchema read(
      Source text, @Nullable Path file, String fragment, ImportOptions options) {
    return open(text, file, options).schema(fragment);
  }

  @Override
  public SchemaFile open(Source text, @Nullable Path file, ImportOptions options) {
    return new ShapesGraph(text, file, options);
  }

  @Override
  public boolean joinsFiles() {
    return true;
  }

  @Override
  public Optional<Inference> inference() {
    return Optional.of(new ShapeInference());
  }
}
