package org.gsq.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gsq.Dialect;
import org.gsq.Engine;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Reasoner;
import org.gsq.internal.base.module.ModuleVersions;
import org.gsq.internal.base.text.InputError;
import org.gsq.translator.TextFiles;
import org.jspecify.annotations.Nullable;

/** The options that every command takes, and the handling of bad input around its work. */
abstract class BaseCommand {
  /** The status that a shell gives a process that a closed pipe has ended. */
  private static final int CLOSED_PIPE = 141;

  private final List<Path> with = new ArrayList<>();
  private String name = "";
  private @Nullable String schema;
  private Engine engine = Engine.AUTO;
  private Duration timeout = Duration.ofSeconds(60);
  private Report.Format format = Report.Format.TEXT;
  private boolean quiet;
  private boolean json;
  private @Nullable Boolean declaredOnly;
  private @Nullable Boolean assertFormats;
  private @Nullable Path page;
  private boolean strict;
  private Dialect dialect = Dialect.DRAFT_2020_12;
  private final Map<String, Path> mappings = new LinkedHashMap<>();

  /** Says what the command takes. A subclass adds its own operands and options. */
  void declare(Usage usage) {
    usage.repeated(
        "--with",
        "FILE",
        "Let formulas typed in place use this file's names.",
        typed -> with.add(Operands.path(typed)));
    usage.option(
        "--schema", "S", "Ask only about graphs that conform to S.", typed -> schema = typed);
    usage.option(
        "--engine",
        "NAME",
        "auto (default), simulation, native or hermit.",
        typed -> engine = Choice.of(Engine.values()).convert(typed));
    usage.option(
        "--timeout",
        "SECONDS",
        "The time for each question (default 60).",
        typed -> timeout = seconds(typed));
    usage.option(
        "--format",
        "NAME",
        reportsToCi()
            ? "text (default), json for one object a line, sarif, junit or markdown."
            : "text (default), or json for one object a line.",
        typed -> format = Choice.of(Report.Format.values()).convert(typed));
    if (reportsToCi()) {
      usage.option(
          "--report",
          "FILE",
          "Also write the results as one HTML page.",
          typed -> page = Operands.path(typed));
    }
    usage.flag("-q --quiet", "Leave out the results that hold.", on -> quiet = on);
    usage.flag("--json", "Ask only about JSON documents.", on -> json = on);
    usage.flag(
        "--declared-only",
        "Ask only about data whose fields its own schema declares.",
        on -> declaredOnly = on);
    usage.flag(
        "--assert-formats",
        "Enforce the format keyword of JSON Schemas.",
        on -> assertFormats = on);
    usage.flag(
        "--strict",
        "Exit with 3 if a schema has a constraint that was not checked.",
        on -> strict = on);
    usage.option(
        "--dialect",
        "NAME",
        "For a JSON Schema without $schema: draft4, draft6, draft7, draft2019-09, draft2020-12 (default) or openapi3.0.",
        typed -> dialect = Choice.ofDialect().convert(typed));
    usage.repeated(
        "--map",
        "URI=DIR",
        "Find the references that start with URI in a local folder.",
        typed -> map(typed, mappings));
  }

  /** Does the work, and returns the status to exit with. */
  abstract Status run(Context context);

  /** Returns what an error that stops the whole command is about. */
  Subject subject() {
    return Subject.ofFile("");
  }

  /** Tells whether the command can report as SARIF, JUnit XML, Markdown and HTML. */
  boolean reportsToCi() {
    return false;
  }

  /** Returns the text that the HTML page shows for each subject. */
  Map<Subject, String> sources() {
    return Map.of();
  }

  /** Returns the value of {@code --declared-only}, if it was given. */
  final Optional<Boolean> declaredOnly() {
    return Optional.ofNullable(declaredOnly);
  }

  /** Returns the word that the command was called by. */
  final String name() {
    return name;
  }

  final int execute(String word, Console console) {
    name = word;
    boolean unfit = !reportsToCi() && format.isDocument();
    Report report = new Report(console, unfit ? Report.Format.TEXT : format, quiet);
    try {
      if (unfit) {
        report.error(
            subject(),
            new BadInput(
                "only check, analyze, compat and validate can write sarif, junit and markdown"));
        return Status.ERROR.exitCode();
      }
      report.progress().start();
      if (page != null) {
        report.record();
      }
      Status status = attempt(console, report);
      if (format == Report.Format.SARIF) {
        Optional.ofNullable(schema)
            .flatMap(Operands::inFile)
            .map(Operands.InFile::file)
            .or(() -> with.stream().findFirst())
            .ifPresent(file -> Sarif.anchor(report.outcomes(), file));
      }
      report.finish();
      return status.exitCode();
    } catch (Report.OutputClosed e) {
      return CLOSED_PIPE;
    } finally {
      report.progress().stop();
    }
  }

  private Status attempt(Console console, Report report) {
    UncheckedWarnings unchecked = new UncheckedWarnings();
    try {
      ModuleVersions.require(BaseCommand.class);
      GsqLoader loader = Gsq.loader().withDialect(dialect);
      loader = assertFormats == null ? loader : loader.withFormatAssertion(assertFormats);
      for (Map.Entry<String, Path> mapping : mappings.entrySet()) {
        loader = loader.withMapping(mapping.getKey(), mapping.getValue());
      }
      Operands operands = new Operands(with, loader, console.in(), unchecked);
      Reasoner reasoner =
          Reasoner.create()
              .withEngine(engine)
              .withJsonOnly(json)
              .withTimeout(timeout)
              .withProgress(report.progress()::describe);
      Status status =
          warned(
              run(
                  new Context(
                      console, report, operands, reasoner, schema, declaredOnly().orElse(false))),
              unchecked,
              report);
      if (page != null) {
        TextFiles.write(operands.output(page), Html.text(report.outcomes(), sources()));
      }
      return status;
    } catch (GsqException | BadInput | InputError e) {
      if (e instanceof GsqException limit && limit.isUnknown()) {
        report.unknown(subject(), limit.problem());
        return warned(Status.UNKNOWN, unchecked, report);
      }
      report.error(subject(), e);
      return warned(Status.ERROR, unchecked, report);
    }
  }

  /**
   * Prints what was not checked, unless one error is all that there is to say, and returns the
   * final status.
   */
  private Status warned(Status status, UncheckedWarnings unchecked, Report report) {
    return status == Status.ERROR && report.total() <= 1
        ? status
        : Collections.max(List.of(status, unchecked.print(report, strict)));
  }

  static void map(String typed, Map<String, Path> mappings) {
    int sign = typed.indexOf('=');
    if (sign < 0) {
      throw new BadInput("'" + typed + "' is not of the form URI=DIR");
    }
    mappings.put(typed.substring(0, sign), Operands.path(typed.substring(sign + 1)));
  }

  private static Duration seconds(String typed) {
    double seconds =
        typed.matches("[0-9]*\\.?[0-9]+([eE][-+]?[0-9]+)?") ? Double.parseDouble(typed) : 0;
    if (seconds <= 0) {
      throw new BadInput("'" + typed + "' is not a positive number of seconds");
    }
    return Duration.ofNanos(Math.max(1, (long) (seconds * 1e9)));
  }

  static long wholeNumber(String typed) {
    try {
      return Long.parseLong(typed);
    } catch (NumberFormatException e) {
      throw new BadInput("'" + typed + "' is not a whole number");
    }
  }
}
