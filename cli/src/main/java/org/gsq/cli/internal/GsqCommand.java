package org.gsq.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.function.Supplier;

/** The top command: it picks a subcommand, and turns every fault into a message and a status. */
public final class GsqCommand {
  static final String OPERAND =
      "FILE#Name, a file with one schema or query, a JSON Schema, a JSONPath, or a formula.";

  /** The commands, in the order of the help. */
  private static final List<String> NAMES =
      List.of(
          ("check sat contained equivalent disjoint compat validate select analyze optimize classify intersect union"
                  + " determinize minimize characteristic fragment simulated bisimilar infer index match transform range updatable export draw")
              .split(" ", -1));

  private GsqCommand() {}

  /** Only the command that is named gets loaded. */
  private static BaseCommand create(String name) {
    return switch (name) {
      case "check" -> new CheckCommand();
      case "sat" -> new SatCommand();
      case "contained" -> new CompareCommand.Contained();
      case "equivalent" -> new CompareCommand.Equivalent();
      case "disjoint" -> new CompareCommand.Disjoint();
      case "compat" -> new CompatCommand();
      case "validate" -> new ValidateCommand();
      case "select" -> new SelectCommand();
      case "analyze" -> new AnalyzeCommand();
      case "optimize" -> new OptimizeCommand();
      case "classify" -> new ClassifyCommand();
      case "intersect" -> new AlgebraCommand.Intersect();
      case "union" -> new AlgebraCommand.Union();
      case "determinize" -> new AlgebraCommand.Determinize();
      case "minimize" -> new AlgebraCommand.Minimize();
      case "characteristic" -> new AlgebraCommand.Characteristic();
      case "fragment" -> new AlgebraCommand.Fragment();
      case "simulated" -> new SimilarityCommand.Simulated();
      case "bisimilar" -> new SimilarityCommand.Bisimilar();
      case "infer" -> new InferCommand();
      case "index" -> new IndexCommand();
      case "match" -> new MatchCommand();
      case "transform" -> new TransformCommand();
      case "range" -> new RangeCommand.Range();
      case "updatable" -> new RangeCommand.Updatable();
      case "export" -> new ExportCommand();
      case "draw" -> new DrawCommand();
      default -> throw new BadInput("unknown command '" + name + "'" + Arguments.hint(name, NAMES));
    };
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(Console console, String... args) {
    try {
      return flushed(console, List.of(args));
    } catch (Console.WriteFailure e) {
      console.err().append("error: " + e.getMessage() + "\n");
    } catch (BadInput e) {
      String command = NAMES.contains(args[0]) ? args[0] + " " : "";
      console.err().append("error: " + e.getMessage() + "\nTry 'gsq " + command + "--help'.\n");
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
      console.err().flush();
    }
    return Status.ERROR.exitCode();
  }

  private static int flushed(Console console, List<String> words) {
    try {
      return dispatch(console, words);
    } finally {
      console.out().flush();
    }
  }

  private static int dispatch(Console console, List<String> words) {
    if (words.isEmpty()) {
      console.err().append(overview());
      return Status.ERROR.exitCode();
    }
    requireDecoded(words);
    String name = words.get(0);
    if (name.equals("help")) {
      return dispatch(
          console, words.size() > 1 ? List.of(words.get(1), "--help") : List.of("--help"));
    } else if (Arguments.isOption(name)) {
      return show(withoutCommand(words), GsqCommand::overview, console);
    }
    BaseCommand command = create(name);
    Usage usage = new Usage();
    command.declare(usage);
    Arguments.Wish wish = Arguments.read(usage, words.subList(1, words.size()));
    return wish == Arguments.Wish.RUN
        ? command.execute(name, console)
        : show(wish, () -> Help.of(name, usage), console);
  }

  /** Prints the version or the help. */
  private static int show(Arguments.Wish wish, Supplier<String> help, Console console) {
    if (wish == Arguments.Wish.VERSION) {
      String version = GsqCommand.class.getPackage().getImplementationVersion();
      console.out().append("gsq " + Objects.requireNonNullElse(version, "(unpackaged)") + "\n");
    } else {
      console.out().append(help.get());
    }
    return Status.HOLDS.exitCode();
  }

  /**
   * Java decodes arguments by the locale, and turns all that it cannot decode into one character.
   */
  private static void requireDecoded(List<String> words) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    if (!encoding.equals("UTF-8") && String.join("", words).indexOf('\ufffd') >= 0) {
      throw new BadInput(
          "an argument has characters that the locale's encoding, "
              + encoding
              + ", lacks; set LC_ALL to a UTF-8 locale that is installed");
    }
  }

  private static Arguments.Wish withoutCommand(List<String> words) {
    Usage usage = new Usage();
    try {
      Arguments.Wish wish = Arguments.read(usage, words);
      if (wish != Arguments.Wish.RUN) {
        return wish;
      }
    } catch (BadInput e) {
      // Whatever the fault, the message below helps more.
    }
    throw new BadInput("the command must come first, before '" + words.get(0) + "'");
  }

  private static String overview() {
    Map<String, String> summaries = new LinkedHashMap<>();
    for (String name : NAMES) {
      Usage usage = new Usage();
      create(name).declare(usage);
      summaries.put(name, usage.summary);
    }
    return Help.overview(summaries);
  }
}
