package org.gsq.cli.internal;

import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The top command: it picks a subcommand, and turns every fault into a message and a status. */
@Command(
    name = "gsq",
    description = "Proves things about schemas and queries over semistructured data.",
    mixinStandardHelpOptions = true,
    versionProvider = GsqCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 all hold, 1 something fails, 2 bad input, 3 something is unknown.",
      "",
      "Example:",
      "  gsq check examples/papers.gsq"
    })
public final class GsqCommand {
  static final String OPERAND =
      "FILE#Name, a file with one schema or query, a JSON Schema, a JSONPath, or a formula.";

  private static final List<Class<? extends BaseCommand>> COMMANDS =
      List.of(
          CheckCommand.class,
          SatCommand.class,
          CompareCommand.Contained.class,
          CompareCommand.Equivalent.class,
          CompareCommand.Disjoint.class,
          CompatCommand.class,
          ValidateCommand.class,
          SelectCommand.class,
          AnalyzeCommand.class,
          OptimizeCommand.class,
          ClassifyCommand.class,
          AlgebraCommand.Intersect.class,
          AlgebraCommand.Union.class,
          AlgebraCommand.Determinize.class,
          AlgebraCommand.Minimize.class,
          AlgebraCommand.Fragment.class,
          SimilarityCommand.Simulated.class,
          SimilarityCommand.Bisimilar.class,
          InferCommand.class,
          IndexCommand.class,
          MatchCommand.class,
          TransformCommand.class,
          RangeCommand.Range.class,
          RangeCommand.Updatable.class,
          ExportCommand.class,
          DrawCommand.class);

  private GsqCommand() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(Console console, String... args) {
    try {
      return dispatch(console, args);
    } catch (ParameterException e) {
      String message = String.valueOf(e.getMessage());
      console
          .err()
          .append("error: ")
          .append(Character.toLowerCase(message.charAt(0)))
          .append(message.substring(1))
          .append('\n');
      CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
      console
          .err()
          .append("Try '")
          .append(e.getCommandLine().getCommandSpec().qualifiedName())
          .append(" --help'.\n");
    } catch (OutOfMemoryError e) {
      console.err().append("error: out of memory; give Java more, as with GSQ_JAVA_OPTS=-Xmx8g\n");
    } catch (RuntimeException | StackOverflowError | LinkageError | ServiceConfigurationError e) {
      StackTraceElement[] trace = e.getStackTrace();
      console
          .err()
          .append(
              "internal error: "
                  + e
                  + (trace.length > 0 ? " in " + trace[0] : "")
                  + "; please report this\n");
    } finally {
      console.out().flush();
      console.err().flush();
    }
    return Status.ERROR.exitCode();
  }

  private static int dispatch(Console console, String... args) {
    CommandLine top = new CommandLine(new GsqCommand());
    // Setting up a command takes time, so only the one that is named gets that.
    List<Class<? extends BaseCommand>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(top::addSubcommand);
    top.setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err())
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(console.hasColour() ? Ansi.ON : Ansi.OFF));
    ParseResult parsed = top.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Status.HOLDS.exitCode();
    } else if (!parsed.hasSubcommand()) {
      top.usage(console.err(), Ansi.OFF);
      return Status.ERROR.exitCode();
    }
    return ((BaseCommand) parsed.subcommand().commandSpec().userObject()).execute(console);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "gsq "
            + Objects.requireNonNullElse(
                GsqCommand.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
