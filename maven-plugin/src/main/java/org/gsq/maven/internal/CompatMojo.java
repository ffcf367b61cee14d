package org.gsq.maven.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a new version of a schema, an API, a CRD or a folder of them is compatible with the
 * old ones.
 */
@Mojo(name = "compat", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CompatMojo extends CommandMojo {
  @Parameter private String oldSchema = "";

  /** Further old versions. */
  @Parameter private List<String> oldSchemas = List.of();

  /** The git revision that has the old version, instead. */
  @Parameter(property = "gsq.base")
  private String base = "";

  @Parameter(required = true)
  private String newSchema = "";

  /** One of backward, forward and full. */
  @Parameter(defaultValue = "backward")
  private String mode = "backward";

  /**
   * Whether data keeps to the declared properties. By default only that of OpenAPI documents does.
   */
  @Parameter private @Nullable Boolean declaredOnly;

  /** Whether formats are enforced. By default only those of OpenAPI documents and CRDs are. */
  @Parameter private @Nullable Boolean assertFormats;

  @Parameter private boolean tolerantReader;

  /** The file of accepted breaks, if any. */
  @Parameter private String baseline = "";

  @Parameter(property = "gsq.updateBaseline")
  private boolean updateBaseline;

  @Override
  Stream<String> command() {
    List<String> words =
        new ArrayList<>(
            List.of(
                "compat",
                "--mode",
                mode,
                "--tolerant-reader=" + tolerantReader,
                "--update-baseline=" + updateBaseline));
    Stream.concat(oldSchemas.stream(), Stream.of(oldSchema, newSchema))
        .filter(name -> !name.isEmpty())
        .map(this::operand)
        .forEach(words::add);
    words.addAll(base.isEmpty() ? List.of() : List.of("--base", base));
    words.addAll(baseline.isEmpty() ? List.of() : List.of("--baseline", file(baseline)));
    words.addAll(declaredOnly == null ? List.of() : List.of("--declared-only=" + declaredOnly));
    words.addAll(assertFormats == null ? List.of() : List.of("--assert-formats=" + assertFormats));
    return words.stream();
  }
}
