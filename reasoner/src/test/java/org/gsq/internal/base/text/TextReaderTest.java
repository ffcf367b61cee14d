package org.gsq.internal.base.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
  private static String read(byte[] bytes) throws IOException {
    return Source.read("f", new ByteArrayInputStream(bytes)).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingWithAndWithoutItsMark(String encoding) throws IOException {
    for (String text : List.of("a", "{ é 😀 }\r\n".repeat(3000))) {
      assertEquals(text, read(text.getBytes(Charset.forName(encoding))));
      assertEquals(text, read(("\ufeff" + text).getBytes(Charset.forName(encoding))));
    }
    assertEquals("", read("\ufeff".getBytes(Charset.forName(encoding))));
  }

  @Test
  void namesThePlaceOfABadByte() {
    InputError error =
        assertThrows(
            InputError.class,
            () -> read("ok\r\ncafé au lait".getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals("f:2:4: byte 0xE9 is not valid UTF-8; save the file as UTF-8", error.getMessage());
  }
}
