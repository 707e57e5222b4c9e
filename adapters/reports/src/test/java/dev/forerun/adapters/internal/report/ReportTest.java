package dev.forerun.adapters.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static Chart chart() {
    return Chart.of("chart", Axis.linear("x"), Axis.linear("y"));
  }

  private static JsonNode columns(Chart chart) throws IOException {
    return MAPPER
        .readTree(Report.titled("t").section("s", chart).toJson())
        .at("/sections/0/blocks/0/panels/0/layers/0/columns");
  }

  @Property(seed = "1")
  void everyDoubleIsStoredToSixDigits(@ForAll int high, @ForAll int low) throws IOException {
    double value = Double.longBitsToDouble(RandomStream.of(high, low, 0).nextLong());
    JsonNode stored = columns(chart().add(Series.horizontals("v", value, 0))).at("/0/0");
    if (Double.isFinite(value)) {
      assertThat(stored.doubleValue()).isCloseTo(value, within(Math.abs(value) * 5.1e-6));
    } else {
      assertThat(stored.isNull()).isTrue();
    }
  }

  @Test
  void closeNumbersFarFromZeroStayApart() throws IOException {
    JsonNode stored = columns(chart().add(Series.horizontals("v", 1.7e9 + 0.25, 1.7e9 + 0.5)));
    assertThat(stored.at("/0/1").doubleValue() - stored.at("/0/0").doubleValue()).isEqualTo(0.25);
  }

  @Property(seed = "2", tries = 200)
  void anyTextComesBackUnchangedAndCannotEndAScript(@ForAll String text) throws IOException {
    String title = "</script><!--" + text;
    String json = Report.titled(title).toJson();
    assertThat(json).doesNotContain("<");
    assertThat(MAPPER.readTree(json).get("title").textValue()).isEqualTo(title);
  }

  @Test
  void hundredsOfLongSeriesStayUnderFiveMegabytes(@TempDir Path directory) throws IOException {
    RandomStream random = RandomStream.of(1);
    Chart chart = chart();
    for (int i = 0; i < 400; i++) {
      chart.add(Series.points("", random.doubles(5000).toArray(), random.doubles(5000).toArray()));
    }
    Path page = ReportFiles.write(Report.titled("t").section("s", chart), directory);
    assertThat(Files.size(page)).isBetween(2_000_000L, 5_000_000L);
  }

  @Test
  void aDenseTimelineKeepsItsGenerationsAndItsIdleTime() throws IOException {
    ActivityChart timeline = new ActivityChart();
    for (int worker = 0; worker < 4; worker++) {
      for (int i = 0; i < 20_000; i++) {
        double start = i < 10_000 ? i : i + 5000;
        timeline.add(worker, start, start + 0.9, i < 10_000 ? 1 : 2, i >= 10_000 && i < 11_000);
      }
    }
    JsonNode columns = columns(timeline.chart("t", "seconds"));
    assertThat(columns.get(0)).hasSize(12);
    assertThat(IntStream.range(0, 5).mapToDouble(c -> columns.get(c).get(1).doubleValue()))
        .containsExactly(15_000.0, 15_999.9, 0.0, 2.0, 1.0);
  }

  @Test
  void thePageIsWrittenAgainFromTheStoredData(@TempDir Path directory) throws IOException {
    Path page = ReportFiles.write(Report.titled("θ </script>").section("s", chart()), directory);
    byte[] first = Files.readAllBytes(page);
    Files.delete(page);
    assertThat(ReportFiles.rewrite(directory)).hasBinaryContent(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{\"format_version\":1,\"ans", "{\"format_version\":1}", "no"})
  void damagedDataLeavesThePageAlone(String data, @TempDir Path directory) throws IOException {
    Path page = ReportFiles.write(Report.titled("t"), directory);
    byte[] first = Files.readAllBytes(page);
    Files.writeString(directory.resolve(ReportFiles.DATA), data);
    assertThatThrownBy(() -> ReportFiles.rewrite(directory))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("report.json cannot be read");
    assertThat(page).hasBinaryContent(first);
  }

  @Test
  void aNewerFormatIsRefused(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve(ReportFiles.DATA), "{\"format_version\":2}");
    assertThatThrownBy(() -> ReportFiles.rewrite(directory)).hasMessageContaining("version 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.09504|0.095",
        "-1234.5|-1,230",
        "2.5e-8|2.5e-8",
        "1e-300|1e-300",
        "0|0",
        "1|1",
        "0.99996|0.99996",
        "12345678|1.23e7",
        "NaN|n/a"
      })
  void numbersReadWell(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }
}
