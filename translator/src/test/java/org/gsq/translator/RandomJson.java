package org.gsq.translator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.testing.Generator;

/** Random documents and JSON Schemas, in single quotes, and JSONPaths. */
final class RandomJson {
  private static final String[] SCALARS = {
    "null", "true", "false", "0", "1", "2.5", "''", "'a'", "'ab'"
  };

  private RandomJson() {}

  private static String some(Generator random, int most, IntFunction<String> part) {
    return IntStream.range(0, random.number(most + 1))
        .mapToObj(part)
        .collect(Collectors.joining(","));
  }

  static String value(Generator random, int depth) {
    int first = random.number(3);
    return switch (depth == 0 ? 0 : random.number(3)) {
      case 0 -> random.pick(SCALARS);
      case 1 -> "[" + some(random, 3, i -> value(random, depth - 1)) + "]";
      default ->
          "{"
              + some(
                  random,
                  3,
                  i -> "'" + "abc".charAt((first + i) % 3) + "':" + value(random, depth - 1))
              + "}";
    };
  }

  /** {@code below} tells that the schema applies below the root, where it may refer to the root. */
  static String schema(Generator random, int depth, boolean below) {
    if (below && random.number(8) == 0) {
      return random.pick("true", "false", "{'$ref':'#'}", "{'$ref':'#'}");
    }
    Map<String, String> keywords = new LinkedHashMap<>();
    for (int i = 1 + random.number(3); i > 0; i--) {
      String keyword = keyword(random, depth, below);
      keywords.putIfAbsent(keyword.substring(0, keyword.indexOf(':')), keyword);
    }
    return "{" + String.join(",", keywords.values()) + "}";
  }

  private static String keyword(Generator random, int depth, boolean below) {
    Supplier<String> here = () -> schema(random, depth - 1, below);
    Supplier<String> child = () -> schema(random, depth - 1, true);
    return switch (random.number(depth == 0 ? 6 : 15)) {
      case 0, 1 ->
          "'type':"
              + random.pick(
                  "'object'",
                  "'array'",
                  "'object'",
                  "'array'",
                  "'integer'",
                  "'string'",
                  "'boolean'",
                  "['number','null']");
      case 2 -> "'enum':[" + value(random, 1) + "," + value(random, 2) + "]";
      case 3 ->
          "'"
              + random.pick("min", "max")
              + random.pick("Items", "Properties", "Items", "Properties", "Length", "imum")
              + "':"
              + random.number(4);
      case 4 ->
          random.pick(
              "'required':['a']", "'required':['b','c']", "'dependentRequired':{'a':['b']}");
      case 5 ->
          random.pick(
              "'uniqueItems':true",
              "'pattern':'^a'",
              "'multipleOf':2",
              "'propertyNames':{'enum':['a','b']}",
              "'propertyNames':{'pattern':'^[ab]$'}");
      case 6, 7 ->
          "'properties':{'a':" + child.get() + random.pick("", ",'b':" + child.get()) + "}";
      case 8 ->
          "'"
              + random.pick(
                  "items", "additionalProperties", "unevaluatedProperties", "unevaluatedItems")
              + "':"
              + child.get();
      case 9 -> "'prefixItems':[" + child.get() + random.pick("", "," + child.get()) + "]";
      case 10 ->
          random.number(2) == 0
              ? "'patternProperties':{'[bc]':" + child.get() + "}"
              : "'contains':"
                  + child.get()
                  + random.pick("", ",'maxContains':1", ",'minContains':2");
      case 11, 12 ->
          "'"
              + random.pick("allOf", "anyOf", "oneOf")
              + "':["
              + here.get()
              + ","
              + here.get()
              + "]";
      case 13 -> "'not':" + here.get();
      default ->
          random.number(2) == 0
              ? "'dependentSchemas':{'a':" + here.get() + "}"
              : "'if':" + here.get() + ",'then':" + here.get() + ",'else':" + here.get();
    };
  }

  static String path(Generator random, int depth) {
    return IntStream.rangeClosed(0, random.number(2))
        .mapToObj(
            i ->
                random.pick("[", "[", "[", "..[")
                    + selector(random, depth)
                    + (random.number(4) == 0 ? "," + selector(random, depth) : "")
                    + "]")
        .collect(Collectors.joining());
  }

  private static String selector(Generator random, int depth) {
    return depth > 0 && random.number(3) == 0
        ? "?" + test(random, depth)
        : random.pick("'a'", "'a'", "'b'", "'c'", "*", "0", "1", "1:3");
  }

  private static String test(Generator random, int depth) {
    return switch (random.number(depth == 0 ? 3 : 6)) {
      case 0 -> random.pick("@", "@", "@", "$", "!@") + path(random, depth - 1);
      case 1, 2 ->
          random.pick("@", "@.a", "@.b", "@[0]", "length(@)")
              + random.pick("==", "!=", "<", ">=")
              + random.pick(SCALARS);
      case 3 -> "!(" + test(random, depth - 1) + ")";
      default ->
          "(" + test(random, depth - 1) + random.pick("&&", "||") + test(random, depth - 1) + ")";
    };
  }
}
