package org.gsq.cli.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gsq.internal.base.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line. Options and operands may come in any order, and {@code --} ends the
 * options. A value follows its option, or is attached to it: {@code --output=F}, {@code -oF}.
 *
 * <p>It is our own because a library for this took longer to start than all the rest of a command.
 */
final class Arguments {
  /** What a command line asks for. */
  enum Wish {
    RUN,
    HELP,
    VERSION
  }

  private final Usage usage;
  private final Deque<String> rest;
  private final List<String> operands = new ArrayList<>();
  private final Set<String> given = new HashSet<>();
  private Wish wish = Wish.RUN;
  private @Nullable BadInput fault;

  private Arguments(Usage usage, List<String> words) {
    this.usage = usage;
    this.rest = new ArrayDeque<>(words);
    usage.flag("-h --help", "Show this help.", on -> wish = on ? Wish.HELP : wish);
    usage.flag(
        "-V --version",
        "Show the version.",
        on -> wish = on && wish == Wish.RUN ? Wish.VERSION : wish);
  }

  /**
   * Adds the options that every command has, and gives each argument to its receiver. The first
   * fault is thrown as {@link BadInput}, unless help or the version is asked for.
   */
  static Wish read(Usage usage, List<String> words) {
    return new Arguments(usage, words).read();
  }

  private Wish read() {
    while (!rest.isEmpty()) {
      try {
        take(rest.remove());
      } catch (BadInput e) {
        fault = fault == null ? e : fault;
      }
    }
    if (wish == Wish.RUN) {
      if (fault != null) {
        throw fault;
      }
      finish();
    }
    return wish;
  }

  private void take(String word) {
    if (word.equals("--")) {
      operands.addAll(rest);
      rest.clear();
    } else if (!isOption(word)) {
      operands.add(word);
    } else if (word.startsWith("--")) {
      int sign = word.indexOf('=');
      give(option(nameIn(word)), sign < 0 ? null : word.substring(sign + 1));
    } else {
      Usage.Option option = option(word.substring(0, 2));
      String tail = word.substring(2);
      if (option.isFlag() && !tail.isEmpty() && !tail.startsWith("=")) {
        give(option, null);
        take("-" + tail);
      } else {
        give(option, tail.isEmpty() ? null : tail.substring(tail.startsWith("=") ? 1 : 0));
      }
    }
  }

  /** A lone dash is standard input, and a negative number is no option either. */
  static boolean isOption(String word) {
    return word.length() > 1 && word.charAt(0) == '-' && !Character.isDigit(word.charAt(1));
  }

  private static String nameIn(String word) {
    return word.split("=", 2)[0];
  }

  private Usage.Option option(String name) {
    return usage
        .find(name)
        .orElseThrow(
            () ->
                new BadInput(
                    "unknown option '"
                        + name
                        + "'"
                        + hint(name, usage.options.stream().map(Usage.Option::name).toList())));
  }

  private void give(Usage.Option option, @Nullable String attached) {
    String value = attached != null ? attached : option.isFlag() ? "true" : valueAfter(option);
    if (!given.add(option.name()) && !option.repeats()) {
      throw new BadInput(option.name() + " may be given only once");
    }
    try {
      option.receiver().accept(value);
    } catch (BadInput e) {
      throw new BadInput(option.name() + ": " + e.getMessage());
    }
  }

  private String valueAfter(Usage.Option option) {
    String next = rest.peek();
    if (next == null
        || next.equals("--")
        || (isOption(next) && usage.find(nameIn(next)).isPresent())) {
      throw new BadInput(option.name() + " needs a value, " + option.label());
    }
    return rest.remove();
  }

  private void finish() {
    int at = 0;
    for (Usage.Operands wanted : usage.operands) {
      int count = Math.min(wanted.max(), operands.size() - at);
      if (count < wanted.min()) {
        throw new BadInput(
            (count > 0 ? "a second " : "the operand ") + wanted.label() + " is missing");
      }
      wanted.receiver().accept(List.copyOf(operands.subList(at, at + count)));
      at += count;
    }
    if (at < operands.size()) {
      throw new BadInput(
          "'" + operands.get(at) + "' is one operand too many; a formula with blanks needs quotes");
    }
    for (String name : usage.required) {
      if (!given.contains(name)) {
        throw new BadInput("the option " + name + " is missing");
      }
    }
  }

  /** Suggests the names that start with what was typed, or else the nearest one. */
  static String hint(String typed, List<String> names) {
    List<String> longer =
        names.stream().filter(name -> typed.length() > 2 && name.startsWith(typed)).toList();
    List<String> near =
        longer.isEmpty() ? Spelling.near(typed, names).stream().limit(1).toList() : longer;
    return near.isEmpty() ? "" : Spelling.suggest(String.join(" or ", near));
  }
}
