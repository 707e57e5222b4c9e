package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableStreamTest {
  @TempDir Path folder;

  /** Like a pipe: a few bytes at a time, and never any waiting. */
  private static InputStream trickle(byte[] bytes, int step) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, step));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  private static TableReader open(String text) {
    return TableReader.open(trickle(text.getBytes(UTF_8), 1 << 20), "stream", "t");
  }

  private static List<String> rest(TableReader rows) {
    List<String> seen = new ArrayList<>();
    while (rows.next()) {
      seen.add(
          rows.line()
              + ":"
              + rows.number(rows.column("t"))
              + ","
              + rows.wholeNumber(rows.column("n")));
    }
    return seen;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @Property(seed = "1", tries = 40)
  void theRowsDoNotDependOnHowTheBytesArrive(@ForAll @IntRange(min = 1, max = 40) int step)
      throws IOException {
    String text =
        "\uFEFFTitle 😀\r\n# c\r\nt;note;n\r\n1;\"a\"\"\r\nb\";2\r\n\r\n1,5;;3 # c\r\n2,250;x;4e1";
    for (byte[] bytes :
        List.of(text.getBytes(UTF_8), text.getBytes(UTF_16), gzip(text.getBytes(UTF_8)))) {
      try (TableReader rows = TableReader.open(trickle(bytes, step), "stream", "t")) {
        assertThat(rest(rows)).containsExactly("4:1.0,2", "7:1.5,3", "8:2.25,40");
        assertThat(rows.cutOffLine()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "3.", "3,", "3,1e", "3,-", "3,\"4"})
  void aLineThatIsCutOffIsReportedAndNotReturned(String last) {
    TableReader rows = open("t,n\n1,2\n" + last);
    assertThat(rest(rows)).containsExactly("2:1.0,2");
    assertThat(rows.cutOffLine()).hasValue(3);
  }

  @Test
  void aWholeLastRowSaysThatItHasNoLineEnd() {
    TableReader rows = open("t,n\n1,2\n3,4");
    assertThat(rows.next() && rows.hasLineEnd()).isTrue();
    assertThat(rows.next() && !rows.hasLineEnd()).isTrue();
  }

  @Test
  void aStreamMayHaveNoRows() {
    TableReader rows = open("t,n\n");
    assertThat(rows.columns()).containsExactly("t", "n");
    assertThat(rows.next()).isFalse();
  }

  @Test
  void truncatedGzipKeepsItsRowsInAStreamAndIsRefusedAsATable() throws IOException {
    StringBuilder text = new StringBuilder("t,n\n");
    for (int i = 0; i < 50_000; i++) {
      text.append(i).append(",1000\n");
    }
    byte[] packed = gzip(text.toString().getBytes(UTF_8));
    Path file = Files.write(folder.resolve("t.csv.gz"), Arrays.copyOf(packed, packed.length / 2));
    try (TableReader rows = TableReader.open(file)) {
      List<String> seen = rest(rows);
      assertThat(seen).hasSizeGreaterThan(20_000).allMatch(row -> row.endsWith(",1000"));
      assertThat(rows.cutOffLine()).hasValue(seen.size() + 2);
    }
    assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("breaks off");
  }

  @Test
  @Timeout(60)
  void aGrowingFileIsFollowedWithoutWaitingForMore() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "t,n\n1,2\n3,");
    GrowingFile growing = new GrowingFile(file, Duration.ofHours(1));
    try (TableReader rows = TableReader.open(growing, "t.csv")) {
      assertThat(rows.next()).isTrue();
      Files.writeString(file, "45\n", StandardOpenOption.APPEND);
      growing.finish();
      assertThat(rest(rows)).containsExactly("3:3.0,45");
    }
  }

  @Test
  void aFollowedFileThatShrinksIsAnError() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "t,n\n1,2\n");
    try (TableReader rows =
        TableReader.open(new GrowingFile(file, Duration.ofSeconds(5)), "t.csv")) {
      Files.writeString(file, "");
      assertThatThrownBy(() -> rest(rows)).hasMessageContaining("became shorter");
    }
  }

  @Test
  void aLineWithNoEndIsRefused() {
    byte[] bytes = new byte[TextWindow.MAX_LINE_BYTES + 1];
    Arrays.fill(bytes, (byte) '1');
    assertThatThrownBy(() -> TableReader.open(new ByteArrayInputStream(bytes), "stream"))
        .hasMessageContaining("at most 32 MiB");
  }

  @Property(seed = "1", tries = 1000)
  void anyTextIsReadOrRefusedInWords(
      @ForAll
          @StringLength(max = 24)
          @Chars({
            't', '0', '1', '.', ',', ';', ' ', '\n', '\r', '\t', '"', '\'', '#', '-', 'e', '(', ')'
          })
          String junk) {
    try (TableReader rows = open(junk)) {
      while (rows.next()) {
        for (int column = 0; column < rows.columns().size(); column++) {
          assertThat(Double.isNaN(rows.numberOrNaN(column)))
              .isEqualTo(Cells.isMissing(rows.text(column)));
        }
      }
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("stream");
    }
  }

  @Test
  void everyDoubleSurvivesWritingAndReading() {
    Random random = new Random(1);
    double[] numbers = new double[30_000];
    Arrays.setAll(
        numbers,
        i ->
            switch (i % 3) {
              case 0 -> Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
              case 1 -> Double.parseDouble(random.nextInt() + "e-" + random.nextInt(12));
              default -> random.nextGaussian();
            });
    Path file = folder.resolve("t.csv");
    CsvWriter.write(file, List.of("x"), csv -> Arrays.stream(numbers).forEach(csv::row));
    assertThat(Table.read(file).numberList()).isEqualTo(numbers);
  }
}
