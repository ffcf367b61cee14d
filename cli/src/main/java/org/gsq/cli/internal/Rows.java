package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.Label;
import org.gsq.transform.Cell;

/** Prints matches as they come. A table takes the widths of its columns from its first rows. */
final class Rows {
  enum Style {
    TABLE,
    JSONL,
    CSV
  }

  private static final int MEASURED_ROWS = 50;

  private final Style style;
  private final List<String> columns;
  private final Report report;
  private final List<List<String>> held = new ArrayList<>();
  private final int[] widths;
  private long count;

  Rows(Style style, List<String> columns, Report report) {
    this.style = style;
    this.columns = columns;
    this.report = report;
    this.widths = new int[columns.size() + 1];
    if (style == Style.CSV) {
      report.print(
          Stream.concat(
                  Stream.of("file"),
                  columns.stream().flatMap(column -> Stream.of(column, column + " path")))
              .map(Rows::quoted)
              .collect(Collectors.joining(",")));
    }
  }

  void add(Subject subject, List<Cell> row) {
    if (style == Style.JSONL) {
      JsonObject match = new JsonObject();
      IntStream.range(0, row.size()).forEach(i -> match.put(columns.get(i), json(row.get(i))));
      report.print(
          new JsonObject()
              .put("file", subject.file())
              .putIfAny("line", subject.line())
              .put("match", match));
    } else if (style == Style.CSV) {
      StringJoiner line = new StringJoiner(",").add(field(subject.place()));
      row.forEach(
          cell -> line.add(cell.value().map(Rows::field).orElse("")).add(field(path(cell))));
      report.print(line.toString());
    } else {
      if (count == 0) {
        held.add(Stream.concat(columns.stream(), Stream.of("file")).toList());
      }
      held.add(
          Stream.concat(
                  row.stream().map(Rows::text), Stream.of(Descriptions.printable(subject.place())))
              .toList());
      if (++count >= MEASURED_ROWS) {
        flush();
      }
    }
  }

  void flush() {
    held.forEach(line -> Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
    held.forEach(
        line ->
            report.print(
                IntStream.range(0, line.size())
                    .mapToObj(i -> StringUtils.rightPad(line.get(i), widths[i]))
                    .collect(Collectors.joining("  "))
                    .stripTrailing()));
    held.clear();
  }

  private static String field(Label value) {
    return switch (value.kind()) {
      case NUMBER -> value.toString();
      case STRING, SYMBOL -> field(value.text());
      default -> field(value.toString());
    };
  }

  private static String path(Cell cell) {
    return cell.id()
        .or(cell::position)
        .orElseGet(() -> String.join("/", JsonObject.texts(cell.path())));
  }

  private static String text(Cell cell) {
    String path = Descriptions.printable(path(cell));
    return path + cell.value().map(value -> (path.isEmpty() ? "" : " = ") + value).orElse("");
  }

  /** A scalar is a JSON value; any other label is given in GSQ syntax. */
  private static JsonObject json(Cell cell) {
    JsonObject json = new JsonObject();
    List<String> path = cell.path().stream().map(Label::toString).toList();
    cell.node().ifPresent(node -> json.put("node", node));
    if (cell.node().isPresent() || !path.isEmpty()) {
      json.put("path", path);
    }
    json.putIfAny("line", cell.line());
    cell.id().ifPresent(id -> json.put("id", id));
    cell.position()
        .filter(position -> !position.equals("/" + String.join("/", path)))
        .ifPresent(position -> json.put("position", position));
    return cell.value()
        .map(
            value ->
                Set.of(Label.Kind.SYMBOL, Label.Kind.INDEX, Label.Kind.ARRAY).contains(value.kind())
                    ? json.put("label", value.toString())
                    : json.put("value", value))
        .orElse(json);
  }

  /** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
  private static String field(String text) {
    return quoted(text.matches("(?s)[-=+@\t\r].*") ? "'" + text : text);
  }

  private static String quoted(String text) {
    return text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
