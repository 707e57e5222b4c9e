package dev.forerun.samples.taxi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.forerun.core.fidelity.ScenarioModel;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaxiFleetTest {
  private static final String NODES = "Node\tX\tY\t;\r\n1\t0\t0\t;\r\n2\t600\t0;\r\n70 300 400\r\n";

  @TempDir Path directory;

  private RoadNetwork network(String links) throws IOException {
    return Tntp.read(
        Files.writeString(directory.resolve("a_net.tntp"), links),
        Files.writeString(directory.resolve("a_node.tntp"), NODES));
  }

  private static double[] run(TaxiFleet fleet, Map<String, Double> parameters) {
    return new ScenarioModel(fleet, Switching.allHigh())
        .simulate(Parameters.of(parameters), RandomStream.of(1));
  }

  @Property(tries = 40, seed = "6")
  void dijkstraAgreesWithFloydAndWarshall(@ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    int size = 2 + random.nextInt(90);
    double[][] exact = new double[size][size];
    List<RoadNetwork.Link> links = new ArrayList<>();
    for (int from = 0; from < size; from++) {
      Arrays.fill(exact[from], Double.POSITIVE_INFINITY);
      exact[from][from] = 0;
      for (int count = random.nextInt(9); count > 0; count--) {
        var link = new RoadNetwork.Link(from, random.nextInt(size), random.nextInt(30));
        links.add(link);
        exact[from][link.to()] = Math.min(exact[from][link.to()], link.minutes());
      }
    }
    for (int via = 0; via < size; via++) {
      for (double[] row : exact) {
        for (int to = 0; to < size; to++) {
          row[to] = Math.min(row[to], row[via] + exact[via][to]);
        }
      }
    }
    double[] flat = new double[size];
    Dijkstra dijkstra =
        new Dijkstra(new RoadNetwork(new long[size], flat, flat, links, new int[1], 0));
    for (int from = 0; from < size; from += 7) {
      for (int to = 0; to < size; to++) {
        assertThat(dijkstra.minutes(from, to)).isEqualTo(exact[from][to]);
      }
    }
  }

  /**
   * Two stops 10 minutes apart and one taxi make an M/G/1 queue, at so light a load that the rush
   * hardly matters. Half the callers are at the taxi, and half the trips go nowhere. With 12,000
   * calls, 4% is about four standard errors.
   */
  @Test
  void aLoneTaxiMatchesQueueingTheory() throws IOException {
    TaxiFleet fleet = new TaxiFleet(network("<NUMBER OF ZONES> 2\n1 2 9 9 10;\n2 1 9 9 10;"));
    double[] result = run(fleet, Map.of("taxis", 1.0, "load", 0.01, "hours", 100_000.0));
    double rate = 0.01 / 5;
    assertThat(result[0]).isCloseTo(5 + rate * 150 / (2 * (1 - rate * 10)), withinPercentage(4));
    assertThat(result[1]).isCloseTo(rate * 10, withinPercentage(6));
  }

  @Test
  void routesDoNotPassThroughZones() throws IOException {
    String links =
        "~ init_node term_node capacity length free_flow_time ;\n1 2 9 9 0\n2 70 9 9 1\n1 70 9 9 5\n70 1 9 9 inf";
    assertThat(new Dijkstra(network(links)).minutes(0, 2)).isEqualTo(1);
    assertThat(new Dijkstra(network("<FIRST THRU NODE> 3\t\n" + links)).minutes(0, 2)).isEqualTo(5);
    assertThat(new Dijkstra(network(links)).minutes(2, 0)).isInfinite();
  }

  @Test
  void anUnreachableDestinationNamesTheTaxi() throws IOException {
    TaxiFleet fleet = new TaxiFleet(network("1 2 9 9 1\n2 1 9 9 1\n70 1 9 9 1"));
    assertThatThrownBy(() -> run(fleet, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("city.taxi-", "node 70, is unreachable from node");
  }

  @Test
  void aBadFileIsRefusedAtItsLine() {
    Map.of(
            "1 2 9 9 1\n2 3 9 9 1", "a_net.tntp, line 2: node 3 has no coordinates",
            "1 2 9 9 1,5", "line 1: the free-flow time is '1,5'",
            "1 2 9 9 -1", "line 1: the free-flow time is -1.0",
            "1 2 9", "line 1: the free-flow time is missing",
            "<NUMBER OF LINKS> 2\n1 2 9 9 1", "ends after 1 of its 2 links",
            "", "has no rows")
        .forEach(
            (links, message) ->
                assertThatThrownBy(() -> network(links))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void runsOnChicago() {
    Path roads = Path.of(System.getProperty("forerun.root"), "../shared/data/roads");
    assumeTrue(Files.isDirectory(roads), "skipped: the Chicago Sketch network is absent");
    RoadNetwork chicago =
        Tntp.read(
            roads.resolve("ChicagoSketch_net.tntp"), roads.resolve("ChicagoSketch_node.tntp"));

    assertThat(chicago.nodes()).isEqualTo(933);
    assertThat(chicago.firstLink(933)).isEqualTo(2950);
    // Carrying alone takes the load, 0.35, and fetching adds less than as much again.
    assertThat(run(new TaxiFleet(chicago), Map.of("hours", 48.0))[1]).isBetween(0.35, 0.7);
  }
}
