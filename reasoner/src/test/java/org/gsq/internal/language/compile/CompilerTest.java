package org.gsq.internal.language.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.logic.Fixpoints;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Trap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerTest {
  private static Formula compile(Compiler compiler, Query query) {
    return DeepStack.call(() -> compiler.node(Handles.open(query).node()));
  }

  private static int size(Query query) {
    return compile(new Compiler(), query).closure().size();
  }

  @Test
  void theCharacteristicQueryIsLinearInTheSchema() {
    int nodes = 500;
    String schema =
        IntStream.range(0, nodes)
            .mapToObj(
                i ->
                    "n%d { one a -> n%d, b -> n%d, c -> n%d }"
                        .formatted(i, (i + 1) % nodes, i * 7 % nodes, i / 2))
            .collect(Collectors.joining(" ", "schema S {", "}"));
    assertTrue(size(Gsq.parse(schema).query("S")) < 12 * nodes);
  }

  @Test
  void operandsThatRepeatAreShared() {
    assertTrue(size(Query.parse("some(" + "(a | b)? / ".repeat(100) + "c)")) < 1000);
    assertTrue(
        size(Query.parse("some(" + "(".repeat(100) + "a" + " / b)+".repeat(100) + ")")) < 1000);
    assertTrue(
        size(
                Query.parse(
                    IntStream.range(0, 100)
                        .mapToObj(i -> "some(p" + i + ")")
                        .collect(Collectors.joining(" iff "))))
            < 1200);
  }

  @Test
  void equalFixpointsAreOneFormulaWhateverTheirNames() {
    Compiler compiler = new Compiler();
    assertSame(
        compile(compiler, Query.parse("nu X. mu Y. some(a, X) or some(b, Y)")),
        compile(compiler, Query.parse("nu A. mu B. some(a, A) or some(b, B)")));
    assertNotSame(
        compile(compiler, Query.parse("nu X. mu Y. some(a, X) or some(b, Y)")),
        compile(compiler, Query.parse("mu Y. nu X. some(a, X) or some(b, Y)")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      every(a*, some(b)); 0; 0
      some(a*, some(b*, some(c))); 2; 0
      nu X. mu Y. some(a, X) or some(b, Y); 1; 0
      mu X. nu Y. some(a, X) or some(b, Y); 1; 1
      mu X. nu Y. mu Z. some(a, X) or some(b, Y) or some(c, Z); 2; 1
      mu X. some(b, X) or nu Y. some(a, Y); 1; 0
      """)
  void findsTheTrapsAndWhichOfThemAlternate(String formula, int traps, long alternating) {
    List<Trap> found =
        new Fixpoints(List.of(compile(new Compiler(), Query.parse(formula)))).traps();
    assertEquals(traps, found.size());
    assertEquals(alternating, found.stream().filter(trap -> !trap.isWeak()).count());
  }
}
