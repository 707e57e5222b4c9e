package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The well-formed workbooks come from an independent writer. */
class WorkbookTest {
  @TempDir Path folder;

  private Path workbook(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
    Path file = folder.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
    return file;
  }

  private static Worksheet fill(Worksheet sheet, String name) {
    sheet.value(0, 0, name);
    for (int row = 1; row <= 3; row++) {
      sheet.value(row, 0, row * 10);
    }
    return sheet;
  }

  @Test
  void aTableIsFoundWhereverItStands() throws IOException {
    Path file =
        workbook(
            book -> {
              book.newWorksheet("About").value(0, 0, "Counts & more");
              Worksheet sheet = book.newWorksheet("Data");
              sheet.value(0, 0, "Influenza, 1978");
              sheet.value(2, 1, "time");
              sheet.inlineString(2, 2, "in\nbed");
              sheet.value(2, 27, "x");
              sheet.value(3, 1, 1.234);
              sheet.style(3, 1).format("0.0\" days\"").set();
              sheet.value(3, 2, "0,5");
              sheet.value(3, 27, 1e-9);
              sheet.value(5, 1, 2);
            });
    Table table = Table.read(file);
    assertThat(table.columns()).containsExactly("time", "in bed", "x");
    assertThat(table.numbersOrNaN(0)).containsExactly(1.234, 2);
    assertThat(table.numbersOrNaN(1)).containsExactly(0.5, Double.NaN);
    assertThat(table.numbersOrNaN(2)).containsExactly(1e-9, Double.NaN);
    assertThat(table.error(1, "x")).hasMessageEndingWith("line 6: x");
  }

  @Test
  void datesAndUncalculatedFormulasAreNotNumbers() throws IOException {
    Path file =
        workbook(
            book -> {
              Worksheet sheet = fill(book.newWorksheet("Data"), "x");
              sheet.value(0, 1, "y");
              sheet.value(1, 1, LocalDate.of(1978, 1, 22));
              sheet.style(1, 1).format("d-mmm").set();
              sheet.formula(2, 1, "A2*2");
            });
    Table table = Table.read(file);
    assertThatThrownBy(() -> table.number(0, 1))
        .hasMessageContaining("'1978-01-22' is not a number");
    assertThatThrownBy(() -> table.number(1, 1)).hasMessageContaining("'=A2*2' is not a number");
  }

  @Test
  void severalSheetsOfDataAreToldApartOrRefused() throws IOException {
    Path file =
        workbook(
            book -> {
              fill(book.newWorksheet("A"), "x");
              fill(book.newWorksheet("B"), "time");
              fill(book.newWorksheet("Old"), "time").setVisibilityState(VisibilityState.HIDDEN);
            });
    assertThat(Table.read(file, "time").columns()).containsExactly("time");
    assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("several sheets ('A', 'B')");
  }

  private Path zip(String part, String start, int mebibytesOfSpaces) throws IOException {
    Path file = folder.resolve("t.xlsx");
    byte[] spaces = " ".repeat(1 << 20).getBytes(UTF_8);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry(part));
      zip.write(start.getBytes(UTF_8));
      for (int i = 0; i < mebibytesOfSpaces; i++) {
        zip.write(spaces);
      }
    }
    return file;
  }

  @Test
  void entitiesAreRefused() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    Path file =
        zip(
            "xl/workbook.xml",
            "<!DOCTYPE w [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><w>&e;</w>",
            0);
    assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("declares XML entities");
  }

  @Test
  void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
    Path file = zip("xl/workbook.xml", "<w/>", 257);
    assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("at most 256 MiB");
  }

  @Test
  void otherZipsAndDamagedWorkbooksAreNamed() throws IOException {
    assertThatThrownBy(() -> Table.read(zip("t.csv", "x\n1\n", 0)))
        .hasMessageContaining("no xlsx workbook");
    assertThatThrownBy(() -> Table.read(zip("xl/workbook.xml", "<w>", 0)))
        .hasMessageContaining("damaged");
    Path file = workbook(book -> fill(book.newWorksheet("A"), "x"));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
    assertThatThrownBy(() -> Table.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("whole");
  }
}
