package dev.forerun.cli.internal.lineage;

import static dev.forerun.cli.internal.lineage.Studies.probability;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tables that could be read in more than one way. */
@Timeout(180)
class EventTablesTest {
  private static final String KEYS =
      "events: a.csv\nmutation_probability: 1e-8\nreplicates: 0\ninitial_population: ";
  private static final String HEADER = "time,divisions,deaths\n";
  private Studies studies;

  @BeforeEach
  void makeDirectory(@TempDir Path directory) {
    studies = new Studies(directory);
  }

  private static double expected(JsonNode summary) {
    return summary.at("/low_fidelity/expected_mutants").doubleValue();
  }

  private static String warnings(JsonNode summary) {
    return summary.get("warnings").toString();
  }

  /** Each division adds u / (size after it) to the mutants' share, and deaths leave that alone. */
  @Test
  void aCoarseRowGivesTheFiguresOfBothOrders() {
    studies.write("a.csv", HEADER + "1,1000,1000\n");
    double divisionsFirst = 0;
    for (int size = 101; size <= 1100; size++) {
      divisionsFirst += 100 * 1e-8 / size;
    }
    double interleaved = 1000 * 100 * 1e-8 / 101;

    JsonNode usual = studies.run(KEYS + 100);
    assertThat(expected(usual)).isCloseTo(divisionsFirst, withinPercentage(0.01));
    assertThat(usual.at("/other_row_order/expected_mutants").doubleValue())
        .isCloseTo(interleaved, withinPercentage(0.01));
    assertThat(warnings(usual)).contains("2.39e-6", "9.9e-6", "row_order: interleaved");
    assertThat(expected(studies.run(KEYS + "100\nrow_order: interleaved")))
        .isCloseTo(interleaved, withinPercentage(0.01));
    assertThat(studies.run(KEYS + 100_000).get("warnings")).isEmpty();
  }

  @Test
  void totalsAreKnownByThePopulationOrByTheKey() {
    studies.write("a.csv", "time,population,divisions,deaths\n1,20,10,0\n2,30,20,0\n3,40,30,0\n");
    JsonNode fitted = studies.run(KEYS + 10);
    assertThat(probability(fitted)).isCloseTo(30e-8, withinPercentage(0.001));
    assertThat(warnings(fitted)).contains("read as running totals");
    assertThat(warnings(studies.run(KEYS + "10\ncounts: increments")))
        .contains("line 3", "population of 30");

    studies.write("a.csv", HEADER + "1,10,0\n2,20,0\n3,30,0\n");
    JsonNode unsure = studies.run(KEYS + 10);
    assertThat(probability(unsure)).isCloseTo(60e-8, withinPercentage(0.001));
    assertThat(warnings(unsure)).contains("never fall", "counts: totals");
    JsonNode stated = studies.run(KEYS + "10\ncounts: totals");
    assertThat(probability(stated)).isEqualTo(probability(fitted));
    assertThat(stated.get("warnings")).isEmpty();

    studies.write("a.csv", HEADER + "1,10,0\n2,5,0\n");
    assertThat(studies.refusal(KEYS + "10\ncounts: totals")).contains("line 3", "total falls");
  }

  @Test
  void aRunColumnSeparatesInterleavedTrajectories() {
    String table = "Replicate,time,divisions,deaths\na,1,10,0\nb,1,30,0\na,2,5,0\nb,2,15,0\n";
    studies.write("a.csv", table);
    JsonNode summary = studies.run(KEYS + 10);
    assertThat(probability(summary)).isCloseTo((15e-8 + 45e-8) / 2, withinPercentage(0.001));
    assertThat(studies.column("trajectories.csv", "events")).containsExactly(15, 45);
    assertThat(studies.attempt(KEYS.replace("a.csv", "'-'") + 10, table).err())
        .contains("line 3", "only one trajectory");
  }

  @Test
  void aTrackMateSessionIsNamed() {
    studies.write(
        "a.xml", "<?xml version=\"1.0\"?>\n<TrackMate version=\"7.11.1\">\n</TrackMate>\n");
    for (String keys :
        new String[] {
          KEYS.replace("a.csv", "a.xml") + 1, "tracks: a.xml\nmutation_probability: 1e-8"
        }) {
      assertThat(studies.refusal(keys)).contains("TrackMate XML", "Export to CTC format");
    }
  }
}
