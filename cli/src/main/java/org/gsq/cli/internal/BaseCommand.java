package org.gsq.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.Dialect;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that every command takes, and the handling of bad input around its work. */
@Command(
    mixinStandardHelpOptions = true,
    versionProvider = GsqCommand.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n")
abstract class BaseCommand {
  /** The status that a shell gives a process that a closed pipe has ended. */
  private static final int CLOSED_PIPE = 141;

  @Option(
      names = "--with",
      paramLabel = "FILE",
      description = "Let formulas typed in place use this file's names.")
  private List<Path> with = new ArrayList<>();

  @Option(
      names = "--schema",
      paramLabel = "S",
      description = "Ask only about graphs that conform to S.")
  private @Nullable String schema;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      converter = Choice.OfEngine.class,
      description = "auto (default), simulation, native or hermit.")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "The time for each question (default 60).")
  private Duration timeout = Duration.ofSeconds(60);

  @Option(
      names = "--format",
      paramLabel = "NAME",
      converter = Choice.OfReport.class,
      description =
          "text (default), or json for one object a line; for check and analyze also sarif or junit.")
  private Report.Format format = Report.Format.TEXT;

  @Option(
      names = {"-q", "--quiet"},
      description = "Leave out the results that hold.")
  private boolean quiet;

  @Option(names = "--json", description = "Ask only about JSON documents.")
  private boolean json;

  @Option(
      names = "--declared-only",
      description = "Ask only about data whose fields its own schema declares.")
  private boolean declaredOnly;

  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      converter = Choice.OfDialect.class,
      description =
          "For a JSON Schema without $schema: draft4, draft6, draft7, draft2019-09 or draft2020-12 (default).")
  private Dialect dialect = Dialect.DRAFT_2020_12;

  @Option(
      names = "--map",
      paramLabel = "URI=DIR",
      description = "Find the references that start with URI in a local folder.")
  private Map<String, Path> mappings = new LinkedHashMap<>();

  /** What a command works with. {@code schema} is the value of {@code --schema}, if given. */
  record Context(
      Console console,
      Report report,
      Operands operands,
      Reasoner reasoner,
      Optional<Query> schema,
      boolean declaredOnly) {
    /**
     * Returns an operand that says what data there is, narrowed as {@code --declared-only} asks.
     */
    Query narrowed(Query query) {
      return declaredOnly && query instanceof Schema own ? own.declaredOnly() : query;
    }
  }

  /** Does the work, and returns the status to exit with. */
  abstract Status run(Context context);

  /** Returns what an error that stops the whole command is about. */
  Subject subject() {
    return Subject.ofFile("");
  }

  /** Tells whether the command can report as SARIF and JUnit XML. */
  boolean reportsToCi() {
    return false;
  }

  final int execute(Console console) {
    boolean unfit =
        !reportsToCi() && (format == Report.Format.SARIF || format == Report.Format.JUNIT);
    Report report = new Report(console, unfit ? Report.Format.TEXT : format, quiet);
    try {
      if (unfit) {
        report.error(subject(), new BadInput("only check and analyze can write sarif and junit"));
        return Status.ERROR.exitCode();
      }
      report.progress().start();
      Status status = attempt(console, report);
      report.finish();
      return status.exitCode();
    } catch (Report.OutputClosed e) {
      return CLOSED_PIPE;
    } finally {
      report.progress().stop();
    }
  }

  private Status attempt(Console console, Report report) {
    try {
      GsqLoader loader = Gsq.loader().withDialect(dialect);
      for (Map.Entry<String, Path> mapping : mappings.entrySet()) {
        loader = loader.withMapping(mapping.getKey(), mapping.getValue());
      }
      Operands operands = new Operands(with, loader);
      Optional<Query> assumption =
          Optional.ofNullable(schema)
              .map(operands::query)
              .map(
                  query ->
                      declaredOnly && query instanceof Schema own ? own.declaredOnly() : query);
      Reasoner reasoner =
          Reasoner.create()
              .withEngine(engine)
              .withJsonOnly(json)
              .withTimeout(timeout)
              .withProgress(report.progress()::describe);
      return run(
          new Context(
              console,
              report,
              operands,
              assumption.map(reasoner::withAssumption).orElse(reasoner),
              assumption,
              declaredOnly));
    } catch (GsqException | BadInput e) {
      if (e instanceof GsqException limit && limit.isUnknown()) {
        report.unknown(subject(), limit.problem());
        return Status.UNKNOWN;
      }
      report.error(subject(), e);
      return Status.ERROR;
    }
  }

  static final class Seconds implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String typed) {
      double seconds =
          typed.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?") ? Double.parseDouble(typed) : 0;
      if (seconds <= 0) {
        throw new CommandLine.TypeConversionException(
            "'" + typed + "' is not a positive number of seconds");
      }
      return Duration.ofNanos(Math.max(1, (long) (seconds * 1e9)));
    }
  }
}
