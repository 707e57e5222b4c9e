package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Unwraps gzip, xlsx and UTF-16 by their first bytes, leaving text in which ASCII is ASCII. */
final class TableBytes {
  private static final int MAX_GZIP_LAYERS = 2;

  private TableBytes() {}

  static InputStream unwrap(InputStream raw, String name, List<String> expected)
      throws IOException {
    InputStream source = raw;
    for (int layer = 0; layer <= MAX_GZIP_LAYERS; layer++) {
      PushbackInputStream in = new PushbackInputStream(source, 4);
      byte[] start = in.readNBytes(4);
      in.unread(start);
      String magic = new String(start, ISO_8859_1);
      if (magic.startsWith("PK\u0003\u0004")) {
        return new ByteArrayInputStream(Workbook.tableOf(in, name, expected));
      }
      if (!magic.startsWith("\u001F\u008B")) {
        refuseKnownBinary(magic, name);
        Optional<Charset> wide = Text.wideEncoding(start);
        return wide.isPresent() ? new AsUtf8(new InputStreamReader(in, wide.get())) : in;
      }
      source = new GZIPInputStream(in, 1 << 16);
    }
    throw new InputException(name + " is compressed again and again; unpack it first");
  }

  private static void refuseKnownBinary(String magic, String name) {
    if (magic.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new InputException(
          name + " is an old or password-protected Excel file; save it as plain xlsx or as CSV");
    }
    if (magic.matches("BZh\\d|\u00FD7zX|\\(\u00B5/\u00FD")) {
      throw new InputException(name + " is compressed, but not with gzip; unpack it first");
    }
  }

  private static final class AsUtf8 extends InputStream {
    private final Reader text;
    private final char[] chars = new char[1 << 14];
    private ByteArrayInputStream encoded = new ByteArrayInputStream(new byte[0]);

    AsUtf8(Reader text) {
      this.text = text;
    }

    @Override
    public int read() throws IOException {
      return refill() ? encoded.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return refill() ? encoded.read(into, offset, length) : -1;
    }

    private boolean refill() throws IOException {
      if (encoded.available() == 0) {
        int count = text.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, text.read(chars, count, 1));
        }
        encoded = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
      }
      return true;
    }

    @Override
    public int available() throws IOException {
      return encoded.available() + (text.ready() ? 1 : 0);
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
