package org.gsq.cli.internal;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The standard streams, and which of them a person is watching. */
public record Console(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean outIsTerminal,
    boolean showsProgress) {
  /**
   * Returns the streams of the process, in UTF-8. Java cannot ask about one stream at a time, so
   * the launcher lists the terminals in the property {@code gsq.terminals}, and adds {@code pipe}
   * if the output goes to one. A progress bar would garble what a pipe's other end prints, and what
   * a person types as input.
   */
  public static Console system(List<String> args) {
    String terminals =
        "dumb".equals(System.getenv("TERM")) ? "" : System.getProperty("gsq.terminals", "");
    return new Console(
        System.in,
        writer(new StandardOutput(terminals.contains("pipe"))),
        writer(new FileOutputStream(FileDescriptor.err)),
        terminals.contains("out"),
        terminals.contains("err")
            && !terminals.contains("pipe")
            && !(terminals.contains("in") && args.contains("-")));
  }

  /** Standard output could not be written, and not because its reader has gone. */
  static final class WriteFailure extends RuntimeException {
    WriteFailure(IOException cause) {
      super("the output could not be written: " + cause.getMessage(), cause);
    }
  }

  /** A {@link PrintWriter} would swallow a full disk as it does a closed pipe. */
  private static final class StandardOutput extends FileOutputStream {
    private final boolean piped;
    private boolean failed;

    StandardOutput(boolean piped) {
      super(FileDescriptor.out);
      this.piped = piped;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        if (piped || failed || String.valueOf(e.getMessage()).contains("pipe")) {
          throw e;
        }
        failed = true;
        throw new WriteFailure(e);
      }
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
  }

  boolean hasColour() {
    String refusal = System.getenv("NO_COLOR");
    return outIsTerminal && (refusal == null || refusal.isEmpty());
  }
}
