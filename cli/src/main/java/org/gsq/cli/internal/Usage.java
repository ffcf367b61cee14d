package org.gsq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What one command's arguments may be, and what receives each. {@link Arguments} reads a command
 * line by it, and {@link Help} prints it. A receiver throws {@link BadInput} for a bad value.
 */
final class Usage {
  /** An option that takes no value has no label. {@code letter} is its short name, or empty. */
  record Option(
      String name,
      String letter,
      String label,
      boolean repeats,
      String help,
      Consumer<String> receiver) {
    boolean isFlag() {
      return label.isEmpty();
    }
  }

  /** From {@code min} to {@code max} operands. Only the last of a command may vary in number. */
  record Operands(String label, int min, int max, String help, Consumer<List<String>> receiver) {}

  final List<Option> options = new ArrayList<>();
  final List<Operands> operands = new ArrayList<>();
  final List<String> required = new ArrayList<>();
  String summary = "";
  String example = "";

  void describe(String what, String commandLine) {
    summary = what;
    example = commandLine;
  }

  /**
   * Adds an option without a value. Here and below, a short name may go first, as in "-q --quiet".
   */
  void flag(String names, String help, Consumer<Boolean> receiver) {
    add(
        names,
        "",
        false,
        help,
        typed -> receiver.accept(!typed.isEmpty() && Choice.TRUTH.convert(typed)));
  }

  void option(String names, String label, String help, Consumer<String> receiver) {
    add(names, label, false, help, receiver);
  }

  /** Adds an option that may be given many times. */
  void repeated(String names, String label, String help, Consumer<String> receiver) {
    add(names, label, true, help, receiver);
  }

  private void add(
      String names, String label, boolean repeats, String help, Consumer<String> receiver) {
    int blank = names.indexOf(' ');
    options.add(
        new Option(
            names.substring(blank + 1),
            names.substring(0, Math.max(0, blank)),
            label,
            repeats,
            help,
            receiver));
  }

  void require(String name) {
    required.add(name);
  }

  void operand(String label, String help, Consumer<String> receiver) {
    operands(label, 1, 1, help, typed -> receiver.accept(typed.get(0)));
  }

  /** Adds one operand or more. */
  void operands(String label, String help, Consumer<List<String>> receiver) {
    operands(label, 1, Integer.MAX_VALUE, help, receiver);
  }

  void operands(String label, int min, int max, String help, Consumer<List<String>> receiver) {
    operands.add(new Operands(label, min, max, help, receiver));
  }

  Optional<Option> find(String name) {
    for (Option option : options) {
      if (option.name().equals(name) || option.letter().equals(name)) {
        return Optional.of(option);
      }
    }
    return Optional.empty();
  }
}
