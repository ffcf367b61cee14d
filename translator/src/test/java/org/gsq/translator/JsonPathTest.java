package org.gsq.translator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gsq.Graph;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonPathTest {
  private static final Graph SHOP =
      JsonFixtures.document(
          JsonFixtures.json(
              "{'limit':10,'orders':[{'id':1,'tags':['a','b'],'note':'héllo'},{'id':20,'tags':[],'gift':null}]}"));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      $ => true
      $.orders[1].gift => true
      $.orders[0].gift => false
      $['limit', 'none'] => true
      $..tags[1] => true
      $..tags[2] => false
      $.limit.* => false
      $.orders[1:].note => false
      $.orders[0:9:2].note => true
      $.orders[-2] => true
      $.orders[-3] => false
      $.orders[?@.id > 10 && !@.note] => true
      $.orders[?20 < @.id] => false
      $.orders[?@.gift == null].note => false
      $.orders[?@.absent != 1] => true
      $.orders[?@.note >= 'hé' && @.note < 'i'] => true
      $.orders[?match(@.note, 'h.llo')] => true
      $.orders[?match(@.note, 'll')] => false
      $.orders[?search(@.note, 'll')] => true
      $.orders[?length(@.note) == 5 && length(@.tags) > 1.5] => true
      $.orders[?length(@.id) >= 0] => false
      $.orders[?count(@.tags[*]) == 0].gift => true
      $.orders[?$.limit == 10 && @.id == 1] => true
      $.orders[?$.limit == 11] => false
      """)
  void meansThatItSelectsSomething(String path, boolean expected) {
    assertEquals(expected, Query.jsonPath(path).matches(SHOP));
  }

  @Test
  void aSliceSelectsWhatStepByStepCountingDoes() {
    Fixtures.forSeeds(
        1500,
        random -> {
          int length = random.number(8);
          int step = random.number(7) - 3;
          Integer[] ends =
              Stream.generate(
                      () -> random.number(4) == 0 ? null : (Integer) (random.number(13) - 6))
                  .limit(2)
                  .toArray(Integer[]::new);
          IntUnaryOperator normal = end -> end < 0 ? end + length : end;
          int first =
              ends[0] == null
                  ? (step > 0 ? 0 : length - 1)
                  : step > 0
                      ? Math.max(0, normal.applyAsInt(ends[0]))
                      : Math.min(length - 1, normal.applyAsInt(ends[0]));
          List<Integer> selected =
              IntStream.iterate(
                      first,
                      i ->
                          step != 0
                              && i >= 0
                              && i < length
                              && (ends[1] == null || (normal.applyAsInt(ends[1]) - i) * step > 0),
                      i -> i + step)
                  .boxed()
                  .toList();
          String slice =
              "$["
                  + Objects.toString(ends[0], "")
                  + ":"
                  + Objects.toString(ends[1], "")
                  + ":"
                  + step
                  + "]";
          Graph array =
              JsonFixtures.document(
                  IntStream.range(0, length).mapToObj(i -> "{\"k" + i + "\":0}").toList());
          assertEquals(
              !selected.isEmpty(), Query.jsonPath(slice).matches(array), slice + " of " + length);
          int position = random.number(8);
          if (Arrays.stream(ends).allMatch(end -> end == null || end >= 0)
              && step >= -1
              && (step < 2 || ends[1] != null)) {
            assertEquals(
                selected.contains(position),
                Query.jsonPath(slice + ".k" + position).matches(array),
                slice + " of " + length);
          }
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      $[?@.a == @.b] => 8 => the logic cannot express comparing two paths
      $[-1].a => 3 => the logic cannot express a negative index
      $[?count(@..a) > 1] => 4 => the logic cannot express count()
      $.first-name => 8 => needs brackets
      $[?@.* == 1] => 4 => a single value must stand here
      $[?lenght(@) == 1] => 4 => did you mean 'length'?
      $[01] => 3 => no leading zero
      """)
  void refusesByName(String path, int column, String cause) {
    GsqException error = assertThrows(GsqException.class, () -> Query.jsonPath(path));
    assertTrue(error.column() == column && error.problem().contains(cause), error.getMessage());
    assertEquals(
        column + "jsonpath(\"".length(),
        assertThrows(GsqException.class, () -> Query.parse("jsonpath(\"" + path + "\")")).column());
  }

  @Test
  void mixesWithFormulasInEveryQuestion() {
    Query path = Query.parse("jsonpath(\"$.a[?@.n > 5]\")");
    assertEquals(
        Verdict.HOLDS,
        Reasoner.create()
            .contained(path, Query.jsonPath("$..[?@ >= 5]").and(Query.parse("count(a) = 1")))
            .verdict());
    assertEquals(
        "{\"a\": {\"other\": {\"n\": 6}}}",
        Reasoner.create().satisfiable(Query.parse(path.toString())).document().orElseThrow());
  }
}
