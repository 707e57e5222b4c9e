package dev.forerun.studies.internal.infer.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankChartsTest {
  private static JsonNode blocks(List<double[]> rows) throws IOException {
    String json = new RankCharts(List.of("rate"), rows).report().toJson();
    return new ObjectMapper().readTree(json).at("/sections/0/blocks");
  }

  @Test
  void theReportShowsCoverageAndWhatChanceAllows() throws IOException {
    JsonNode blocks =
        blocks(IntStream.range(0, 100).mapToObj(i -> new double[] {(i + 0.5) / 100}).toList());
    // Of a binomial(100, 0.1), 2.37% lies below 5 and 2.06% above 16.
    JsonNode band = blocks.at("/0/panels/0/layers/1/columns");
    assertThat(band.at("/1/0").asDouble()).isEqualTo(5);
    assertThat(band.at("/2/0").asDouble()).isEqualTo(16);
    assertThat(blocks.at("/1/rows/0"))
        .extracting(JsonNode::asText)
        .containsExactly("rate", "1", "50%", "90%");
  }

  @Test
  void aCalibrationWithNoFinishedFitStillHasAReport() throws IOException {
    assertThat(blocks(List.of()).at("/1/rows/0/0").asText()).isEqualTo("rate");
    assertThat(blocks(List.of(new double[] {Double.NaN})).at("/1/rows/0/0").asText())
        .isEqualTo("rate");
  }
}
