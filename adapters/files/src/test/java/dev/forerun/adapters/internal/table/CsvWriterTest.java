package dev.forerun.adapters.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvWriterTest {
  @TempDir Path folder;

  @Test
  void numbersAreTheShortestThatReadBack() {
    double[] numbers = {
      3, -0.1, 2e-8, Double.parseDouble("2e23"), 1.5e300, Double.NaN, Double.NEGATIVE_INFINITY
    };
    assertThat(Arrays.stream(numbers).mapToObj(CsvWriter::format))
        .containsExactly("3", "-0.1", "2e-8", "2e23", "1.5e300", "NaN", "-Inf");
  }

  @Test
  void noNameBecomesAFormulaAndEachReadsBack() throws IOException {
    List<String> names = List.of("=SUM(A1)", "@x", "-k", "a,\"b\"", "#c", "θ");
    Path file = folder.resolve("t.csv");
    CsvWriter.write(file, names, csv -> csv.row(-1, 2, 3, 4, 5, 6));
    assertThat(Files.readString(file))
        .isEqualTo("'=SUM(A1),'@x,'-k,\"a,\"\"b\"\"\",\"#c\",θ\n-1,2,3,4,5,6\n");
    assertThat(Table.read(file).columns()).isEqualTo(names);
  }

  @Test
  void norWhereASpreadsheetSplitsAtSemicolons() {
    StringBuilder out = new StringBuilder();
    new CsvWriter(out, List.of("a;=1")).row(1);
    assertThat(out).hasToString("\"a;'=1\"\n1\n");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "old");
    assertThatThrownBy(() -> CsvWriter.write(file, List.of("a", "b"), csv -> csv.row(1)))
        .isInstanceOf(IllegalStateException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("t.csv");
  }
}
