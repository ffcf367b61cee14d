package org.gsq.maven.internal;

import java.io.File;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.gsq.cli.internal.Console;
import org.gsq.cli.internal.GsqCommand;

/** Runs a command, and fails the build with its messages unless all that was asked holds. */
abstract class CommandMojo extends AbstractMojo {
  /** Further arguments for the command, such as {@code --declared-only}. */
  @Parameter private List<String> arguments = List.of();

  /** An HTML page to write the results to, if any. */
  @Parameter private String report = "";

  @Parameter(property = "gsq.skip")
  private boolean skip;

  @Parameter(defaultValue = "${project.basedir}", readonly = true)
  private File basedir = new File(".");

  /** Returns the command's name and its own arguments. */
  abstract Stream<String> command();

  /** Returns the path of a file that need not exist yet, from the project's folder. */
  final String file(String name) {
    return basedir.toPath().resolve(name).toString();
  }

  /**
   * Makes an operand that names a file start from the project's folder. Formulas stay as they are.
   */
  final String operand(String text) {
    boolean relative =
        new File(basedir, StringUtils.substringBefore(text, '#')).exists()
            && !new File(text).isAbsolute();
    return relative ? basedir + File.separator + text : text;
  }

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      return;
    }
    Stream<String> page = report.isEmpty() ? Stream.of() : Stream.of("--report", file(report));
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    int status =
        GsqCommand.run(
            new Console(InputStream.nullInputStream(), both, both, false, false),
            Stream.of(command(), page, arguments.stream())
                .flatMap(part -> part)
                .toArray(String[]::new));
    both.flush();
    if (status != 0) {
      throw new MojoFailureException(
          "gsq ended with status " + status + ":\n" + text.toString().stripTrailing());
    }
    for (String line : text.toString().lines().toList()) {
      if (line.contains("warning: ")) {
        getLog().warn(line);
      } else {
        getLog().info(line);
      }
    }
  }
}
