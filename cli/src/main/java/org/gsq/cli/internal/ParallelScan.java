package org.gsq.cli.internal;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.translator.DataReader;
import org.gsq.translator.DataWarning;
import org.gsq.translator.Document;

/**
 * Puts documents through some work on all cores. A small file is one task, reading included. In a
 * larger file or a stream each document is, and before a stream is waited for, all is reported.
 */
final class ParallelScan implements AutoCloseable {
  private static final long SMALL_FILE = Math.min(1 << 20, OrderedWork.MAX_WEIGHT);

  private final DataReader reader;
  private final DataReader counting;
  private final Report report;
  private final BiFunction<Subject, Document, Runnable> work;
  private final Consumer<DataWarning> warnings;
  private final OrderedWork queue;

  /** The bytes that have been read since the last document. */
  private long pending;

  private int count;

  ParallelScan(
      DataReader reader,
      Report report,
      Consumer<DataWarning> warnings,
      BiFunction<Subject, Document, Runnable> work) {
    this.reader = reader;
    this.report = report;
    this.warnings = warnings;
    this.work = work;
    this.queue = new OrderedWork(report::together);
    this.counting =
        reader
            .withProgress(this::noteBytes)
            .withWarnings(warning -> queue.add(0, () -> () -> warnings.accept(warning)));
  }

  private void noteBytes(long bytes) {
    pending += bytes;
    report.progress().advance(bytes);
  }

  void add(Path file) {
    String name = file.toString();
    long size = file.toFile().length();
    if (size == 0 && Files.exists(file) && !Files.isRegularFile(file)) {
      try (InputStream pipe = new FileInputStream(name)) {
        add(pipe, name);
        return;
      } catch (IOException e) {
        // The reader has the words for what is wrong with it.
      }
    }
    // The size of a file in gzip does not tell how much it holds.
    if (size > SMALL_FILE || Folders.isGzip(file)) {
      if (size > OrderedWork.MAX_WEIGHT) {
        queue.finish();
      }
      counting.forEach(file, document -> add(name, document));
      return;
    }
    queue.add(
        size,
        () -> {
          List<Runnable> results = new ArrayList<>(1);
          reader
              .withWarnings(warning -> results.add(() -> warnings.accept(warning)))
              .forEach(file, document -> results.add(examine(name, document)));
          return () -> results.forEach(Runnable::run);
        });
  }

  void add(InputStream stream, String name) {
    InputStream in =
        new FilterInputStream(stream) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            if (available() == 0) {
              queue.finish();
            }
            return super.read(into, offset, length);
          }
        };
    counting.forEach(in, name, document -> add(name, document));
  }

  private void add(String file, Document document) {
    Subject subject = Subject.of(file, document.line());
    add(subject, () -> work.apply(subject, document));
  }

  /** Adds the work on one document that has come from {@link #reader}. */
  void add(Subject subject, Supplier<Runnable> task) {
    long weight = pending;
    pending = 0;
    queue.add(weight, () -> attempt(subject, task));
  }

  /** Returns a reader for the caller's thread, whose warnings come in their turn. */
  DataReader reader() {
    return counting;
  }

  /** Reports, in its turn, something that could not be read. */
  void fault(Subject subject, RuntimeException error) {
    queue.add(0, () -> () -> report.error(subject, error));
  }

  void add(Subject subject, Graph graph) {
    queue.add(0, () -> examine(subject, Document.of(graph)));
  }

  private Runnable examine(String file, Document document) {
    return examine(Subject.of(file, document.line()), document);
  }

  private Runnable examine(Subject subject, Document document) {
    return attempt(subject, () -> work.apply(subject, document));
  }

  private Runnable attempt(Subject subject, Supplier<Runnable> task) {
    Runnable result;
    try {
      result = task.get();
    } catch (GsqException e) {
      result = () -> report.error(subject, e);
    }
    return counted(result);
  }

  private Runnable counted(Runnable result) {
    return () -> {
      count++;
      result.run();
    };
  }

  /** Reports all that is left, and returns the number of documents. */
  int finish() {
    queue.finish();
    return count;
  }

  @Override
  public void close() {
    queue.close();
  }
}
