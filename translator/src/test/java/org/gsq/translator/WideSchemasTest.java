package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gsq.Compatibility;
import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Schemas that are wide enough for the solver to count and to look ahead. */
class WideSchemasTest {
  private static final Reasoner REASONER = Reasoner.create();

  @TempDir Path folder;

  private Schema schema(String text) {
    return JsonFixtures.schema(Gsq.loader(), folder, json(text));
  }

  private static String list(int width, IntFunction<String> part) {
    return IntStream.range(0, width).mapToObj(part).collect(Collectors.joining(","));
  }

  /** The frame has the parts at {@code @}, and a part has its number at {@code §}. */
  private static String repeat(int width, String frame, String part) {
    return frame.replace("@", list(width, i -> part.replace("§", "" + i)));
  }

  private void assertSatisfiable(boolean expected, String text) {
    assertEquals(
        expected ? Verdict.HOLDS : Verdict.FAILS,
        REASONER.satisfiable(schema(text)).verdict(),
        text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      3000 => {'additionalProperties':false,'properties':{@}} => 'p§':{'type':'string','maxLength':1§%}
      300 => {'minItems':200,'prefixItems':[@]} => {'type':'integer','maximum':1§%}
      300 => {'oneOf':[@]} => {'type':'object','required':['k'],'properties':{'k':{'const':§},'x§':{'maximum':%}}}
      48 => {'oneOf':[@]} => {'type':'object','required':['x§'],'properties':{'x§':{'maximum':%}},'additionalProperties':false}
      64 => {'required':['k'],'allOf':[@]} => {'if':{'properties':{'k':{'const':§}}},'then':{'properties':{'v':{'maximum':1§%}}}}
      24 => {'required':['v0_'],'maxProperties':4,'additionalProperties':false,'patternProperties':{@}} => 'v§_':{'maximum':%}
      24 => {'type':'object','minProperties':3,'additionalProperties':false,'patternProperties':{@}} => 'v§_':{'maximum':%}
      24 => {'oneOf':[@]} => {'type':'string','pattern':'^[0-%]+e§$'}
      32 => {'type':'array','maxItems':40,'allOf':[@]} => {'contains':{'type':'integer','minimum':1§0,'maximum':1§%}}
      1 => @ => {'type':'string','pattern':'a[a-b]{18}$','maxLength':2%}
      1 => @ => {'type':'string','pattern':'0[0-%]{20}'}
      """)
  void aWiderLimitAcceptsMore(int width, String frame, String part) {
    Schema narrow = schema(repeat(width, frame, part.replace("%", "0")));
    Schema wide = schema(repeat(width, frame, part.replace("%", "1")));
    assertEquals(Verdict.HOLDS, REASONER.contained(narrow, wide).verdict());
    assertEquals(Verdict.FAILS, REASONER.contained(wide, narrow).verdict());
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "false, 1"})
  void distinctItemsAreNoMoreThanTheValues(boolean expected, int extra) {
    String array = "{'type':'array','uniqueItems':true,'minItems':%d,'items':%s}";
    assertSatisfiable(expected, array.formatted(300 + extra, repeat(300, "{'enum':[@]}", "§")));
    String flags =
        "{'type':'object','additionalProperties':false,'required':[%s],'properties':{%s}}"
            .formatted(
                list(5, i -> "'f" + i + "'"), list(5, i -> "'f" + i + "':{'type':'boolean'}"));
    assertSatisfiable(expected, array.formatted(32 + extra, flags));
  }

  @Test
  void aLimitOfMegabytesOnAStringHasItsExample() {
    assertEquals(
        Verdict.FAILS,
        REASONER
            .contained(schema("{'type':'string'}"), schema("{'maxLength':10485760}"))
            .verdict());
  }

  @Test
  void theItemsOfATupleRepeatOnlyIfTwoPlacesShareAValue() {
    String tuple = "{'type':'array','items':false,'not':{'uniqueItems':true},'prefixItems':[%s]}";
    String item =
        "{'type':'object','required':['k'],'properties':{'k':{'minimum':%d,'maximum':%d,'type':'integer'}}}";
    for (int reach : new int[] {1, 2}) {
      assertSatisfiable(
          reach == 2,
          tuple.formatted(list(10, i -> item.formatted(2 * i, 2 * i + (i == 6 ? reach : 1)))));
    }
  }

  @Test
  void manyContainsNeedAnItemForEachTag() {
    Fixtures.forSeeds(
        20,
        random -> {
          List<Integer> tags = IntStream.range(0, 10).mapToObj(i -> random.number(9)).toList();
          long needed = tags.stream().distinct().count();
          String parts =
              list(
                  tags.size(),
                  i ->
                      "{'contains':{'type':'object','required':['k','p%d'],'properties':{'k':{'const':%d}}}}"
                          .formatted(i, tags.get(i)));
          String array = "{'type':'array','maxItems':%d,'allOf':[%s]}";
          assertSatisfiable(true, array.formatted(needed, parts));
          assertSatisfiable(false, array.formatted(needed - 1, parts));
        });
  }

  @Test
  void choicesOfKeysNeedAsManyAsTheSmallestCover() {
    int keys = 12;
    Fixtures.forSeeds(
        30,
        random -> {
          List<Integer> pairs =
              IntStream.range(0, 14)
                  .mapToObj(i -> 1 << (i % keys) | 1 << random.number(keys))
                  .toList();
          int needed =
              IntStream.range(0, 1 << keys)
                  .filter(set -> pairs.stream().allMatch(pair -> (pair & set) != 0))
                  .map(Integer::bitCount)
                  .min()
                  .orElseThrow();
          String parts =
              list(
                  pairs.size(),
                  i ->
                      "{'anyOf':[{'required':['k%d']},{'required':['k%d']}]}"
                          .formatted(
                              Integer.numberOfTrailingZeros(pairs.get(i)),
                              31 - Integer.numberOfLeadingZeros(pairs.get(i))));
          String object = "{'type':'object','maxProperties':%d,'allOf':[%s]}";
          assertSatisfiable(true, object.formatted(needed, parts));
          assertSatisfiable(false, object.formatted(needed - 1, parts));
        });
  }

  @Test
  void theBreaksOfARecursiveUnionAreAllListed() {
    String frame = "{'oneOf':[{'type':'integer'},@]}";
    String option =
        "{'type':'object','required':['op','x'],'properties':{'op':{'const':'f§'},'x':{'$ref':'#'},'y':{'$ref':'#'}}}";
    String before = repeat(150, frame, option);
    Schema narrow = schema(before);
    Schema after =
        schema(
            before
                .replace("'f7'},", "'f7'},'z':{'type':'string'},")
                .replace("'f9'},", "'f9'},'x2':false,"));
    assertEquals(Verdict.HOLDS, REASONER.compatibility(narrow.declaredOnly(), after).verdict());
    Compatibility all = REASONER.compatibility(narrow, after);
    assertEquals(2, all.breaks().size());
    assertEquals(Optional.empty(), all.doubt());
  }
}
