package dev.forerun.adapters.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;

/** Turns bytes into text as editors and spreadsheets saved it. */
public final class Text {
  private static final int SHOWN_CHARACTERS = 60;

  private Text() {}

  /** A whole file: UTF-8, UTF-16, UTF-32 or Windows-1252, without its byte-order mark. */
  public static String decodeFile(byte[] bytes) {
    String text =
        wideEncoding(bytes)
            .map(charset -> new String(bytes, charset))
            .orElseGet(() -> decode(bytes, 0, bytes.length));
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }

  /** UTF-8, with any byte that does not fit it taken as Windows-1252. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    Charset western = Charset.forName("windows-1252");
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, western));
    }
    return out.flip().toString();
  }

  /** UTF-16 or UTF-32, where the first four bytes show it by a byte-order mark or by zeros. */
  public static Optional<Charset> wideEncoding(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(start).getInt();
    if (head == 0xFFFE0000 || (head != 0 && (head & 0xFFFFFF) == 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (head == 0xFEFF || (head != 0 && head >>> 8 == 0)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (head >>> 16 == 0xFFFE || (start[0] != 0 && start[1] == 0)) {
      return Optional.of(UTF_16LE);
    }
    if (head >>> 16 == 0xFEFF || (start[0] == 0 && start[1] != 0)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  /** A user's text for a message: quoted, short, on one line, with no terminal controls. */
  public static String quote(String text) {
    String shown =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** The word as it must be typed in a shell. */
  public static String forShell(String word) {
    return word.matches("[\\w./=:+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
