package org.gsq.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gsq.Engine;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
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
      description = "text (default), or json for one object a line.")
  private Report.Format format = Report.Format.TEXT;

  @Option(
      names = {"-q", "--quiet"},
      description = "Leave out the results that hold.")
  private boolean quiet;

  /** What a command works with. {@code schema} is the value of {@code --schema}, if given. */
  record Context(
      Console console,
      Report report,
      Operands operands,
      Reasoner reasoner,
      Optional<Query> schema) {}

  /** Does the work, and returns the status to exit with. */
  abstract Status run(Context context);

  /** Returns what an error that stops the whole command is about. */
  Subject subject() {
    return Subject.ofFile("");
  }

  final int execute(Console console) {
    Report report = new Report(console, format, quiet);
    try {
      try {
        Operands operands = new Operands(with);
        Optional<Query> assumption = Optional.ofNullable(schema).map(operands::query);
        Reasoner reasoner =
            Reasoner.create()
                .withEngine(engine)
                .withTimeout(timeout)
                .withProgress(report.progress()::update);
        return run(new Context(
                console,
                report,
                operands,
                assumption.map(reasoner::withAssumption).orElse(reasoner),
                assumption))
            .exitCode();
      } catch (GsqException | BadInput e) {
        report.error(subject(), e);
        return Status.ERROR.exitCode();
      }
    } catch (Report.OutputClosed e) {
      return CLOSED_PIPE;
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
