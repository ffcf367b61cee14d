package org.gsq.internal.service.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinterTest {
  private static List<String> warnings(String text) {
    return Reasoner.create().warnings(Gsq.parse(text)).stream()
        .map(warning -> warning.column() + " " + warning.message())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      schema S { r { id -> $integer, _ -> any } } => 32 '_ -> any' swallows 'id -> $integer'
      schema S { r { $index -> any } } => 16 indexes are admitted without '[]'
      schema S { r { a -> _ } } => 16 '-> _' admits a scalar value only
      query Q = some(user / active, true) => 31 'true' here is the formula, not the value
      schema S { r {} lost {} } => 17 dead schema node: nothing leads to S.lost
      schema S { r { one a, require no(a) } } => 12 dead schema node: nothing conforms to S.r
      schema S { r { a -> $integer and > 1 and < 2 } } => 16 dead schema edge
      schema S { r { one a, b, require count(_) <= 1 } } => 23 dead schema edge
      schema S { r { a -> { b, require no(b) } } } => 23 dead schema edge
      query Q = some(a) and no(_) => 7 dead query
      """)
  void warnsOnce(String text, String start) {
    List<String> warnings = warnings(text);
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith(start), warnings.get(0));
  }

  @Test
  void isSilentOnGoodDefinitions() {
    assertEquals(
        List.of(),
        warnings(
            "schema S { r { one id -> $integer, list -> { [], $index -> r }, ... } extra {} } query Q = S.extra or some(active / true)"));
  }
}
