package org.gsq.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.spark.internal.RowCheck;
import org.gsq.spark.internal.ShippedQuery;

/**
 * A schema or query that Spark can send to its executors. It is read on the driver, and travels as
 * text with all that it refers to. Each executor compiles it once. It is immutable.
 */
public final class SparkQuery implements Serializable {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private final ShippedQuery query;
  private final Duration timeout;

  private SparkQuery(ShippedQuery query, Duration timeout) {
    this.query = query;
    this.timeout = timeout;
  }

  private static SparkQuery of(GsqLoader loader, ShippedQuery.Recipe recipe) {
    return new SparkQuery(new ShippedQuery(loader, recipe), TIMEOUT);
  }

  /**
   * Reads a JSON Schema, or a GSQ file with one schema or query.
   *
   * @throws GsqException if a file cannot be read or is not valid
   */
  public static SparkQuery load(Path file) {
    return load(Gsq.loader(), file, "");
  }

  /**
   * Reads a JSON Schema or a GSQ file, with a loader's settings.
   *
   * @param part a name in GSQ, a fragment of a JSON Schema, or an empty string for all that there
   *     is
   * @throws GsqException if a file cannot be read or is not valid, if the query is not about JSON,
   *     or if a GSQ file imports data
   */
  public static SparkQuery load(GsqLoader loader, Path file, String part) {
    String name = file.toAbsolutePath().toString();
    return of(
        loader,
        own ->
            own.schemaLanguage(Path.of(name)).isPresent()
                ? own.schema(Path.of(name), part)
                : own.load(Path.of(name)).pick(name, part));
  }

  /**
   * Reads the text of a JSON Schema. The loader's resolver or mappings give what it refers to.
   *
   * @throws GsqException if the text is not a valid schema
   */
  public static SparkQuery parseJsonSchema(GsqLoader loader, String text) {
    return of(loader, own -> own.parseJsonSchema(text));
  }

  /**
   * Reads a formula, as {@link Query#parse} does.
   *
   * @throws GsqException if the formula is not valid
   */
  public static SparkQuery parse(String formula) {
    return of(Gsq.loader(), own -> Query.parse(formula));
  }

  /**
   * Returns the query that a JSONPath selects something.
   *
   * @throws GsqException if the path is not valid, or uses what the logic cannot express
   */
  public static SparkQuery jsonPath(String path) {
    return of(Gsq.loader(), own -> Query.jsonPath(path));
  }

  /**
   * Returns a query that gives each row this much time, which must be positive. The default is 60
   * seconds.
   */
  public SparkQuery withTimeout(Duration timeout) {
    Reasoner unused = Reasoner.create().withTimeout(timeout);
    return new SparkQuery(query, timeout);
  }

  /** Returns the query as this process has compiled it, for use in a function of your own. */
  public Query query() {
    return query.get();
  }

  RowCheck check(RowCheck.Detail detail) {
    return new RowCheck(query, timeout, detail);
  }
}
