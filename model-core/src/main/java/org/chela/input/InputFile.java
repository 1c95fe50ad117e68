package org.chela.input;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A file that has been read.
 *
 * @param name its name, as messages give it
 * @param bytes its whole content
 */
public record InputFile(String name, byte[] bytes) {
  /** Files larger than this are refused unread. Tanner crab's largest has 0.2 MB. */
  public static final long MOST_BYTES = 256L << 20;

  private static final int SNIFFED_BYTES = 512;

  /** A file that holds this text in UTF-8. */
  public static InputFile ofText(String name, String text) {
    return new InputFile(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * The text, from UTF-8, UTF-16 or else Windows-1252, without a byte-order mark. Lines end in LF,
   * every kind of space is a plain space and a typographic minus is a hyphen.
   */
  public String text() {
    char[] characters = decode().replace("\r\n", "\n").toCharArray();
    int length = 0;
    for (char character : characters) {
      switch (character) {
        case '\uFEFF', '\u200B', '\u001A' -> {}
        case '\r' -> characters[length++] = '\n';
        case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> characters[length++] = '-';
        default ->
            characters[length++] =
                character > 127 && Character.isSpaceChar(character) ? ' ' : character;
      }
    }
    return new String(characters, 0, length);
  }

  private String decode() {
    Optional<Charset> wide = wideEncoding();
    if (wide.isPresent()) {
      return new String(bytes, wide.get());
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      boolean marked = bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
      int start = marked ? 3 : 0;
      return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
    }
  }

  /** UTF-16 shows by its mark or, in mostly ASCII text, by a zero in every other byte. */
  private Optional<Charset> wideEncoding() {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    if (pairs == 0) {
      return Optional.empty();
    }
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || 2 * zeros[1] > pairs) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || 2 * zeros[0] > pairs) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }
}
