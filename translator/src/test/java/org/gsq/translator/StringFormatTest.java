package org.gsq.translator;

import static org.gsq.translator.JsonFixtures.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gsq.Gsq;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code format} keyword, enforced and as a guide for witnesses. */
class StringFormatTest {
  private static Schema enforced(String text) {
    return Gsq.loader().withFormatAssertion(true).parseJsonSchema(json(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      quoteCharacter = '`',
      textBlock =
          """
 date '2000-02-29' '1900-02-29'
 date '2024-04-30' '2024-04-31'
 time '15:59:60-08:00' '15:59:60Z'
 date-time '2024-01-15t09:30:00.5z' '2024-01-15T09:30:00'
 duration 'P1Y2MT3H' 'P1Y2W'
 email 'a.b+c@[127.0.0.1]' 'a..b@example.com'
 hostname 'a-1.example' 'a-.example'
 ipv4 '10.0.0.255' '10.0.0.01'
 ipv6 '::ffff:10.0.0.1' '1::2::3'
 uri 'urn:a:b' '/relative'
 uri-reference '../a?b#c' 'a%zz'
 iri 'http://é.example/' 'é'
 uri-template '/a/{b,c*}' '/a/{b'
 uuid '00000000-0000-0000-0000-00000000000A' '00000000000000000000000000000000'
 json-pointer '/a~0/' '/a~2'
 relative-json-pointer '1#' '01/a'
 byte 'YQ==' 'YQ='
 int32 -2147483648 2147483648
 int64 9223372036854775807 9223372036854775808
 """)
  void aFormatIsEnforcedOnRequest(String format, String good, String bad) {
    String text = "{'format':'" + format + "'}";
    Schema schema = enforced(text);
    assertTrue(schema.matches(JsonFixtures.document(json(good))));
    assertFalse(schema.matches(JsonFixtures.document(json(bad))));
    assertTrue(schema.matches(JsonFixtures.document("null")));
    assertTrue(Gsq.parseJsonSchema(json(text)).matches(JsonFixtures.document(json(bad))));
  }

  @ParameterizedTest
  @CsvSource({"uri, uri-reference", "int32, int64", "ipv4, hostname", "uri, iri"})
  void reasoningKnowsWhichFormatIsWider(String narrow, String wide) {
    Schema first = enforced("{'format':'" + narrow + "'}");
    Schema second = enforced("{'format':'" + wide + "'}");
    assertEquals(Verdict.HOLDS, Reasoner.create().contained(first, second).verdict());
    assertEquals(Verdict.FAILS, Reasoner.create().contained(second, first).verdict());
  }

  @Test
  void aWitnessLooksLikeRealData() {
    Schema schema =
        Gsq.parseJsonSchema(
            json(
                "{'type':'object','required':['at','city'],'properties':{'at':{'type':'string','format':'date'},'city':{'type':'string','examples':['Oslo']}}}"));
    assertEquals(
        json("{'at': '2024-01-15', 'city': 'Oslo'}"),
        Reasoner.create().satisfiable(schema).document().orElseThrow());
  }
}
