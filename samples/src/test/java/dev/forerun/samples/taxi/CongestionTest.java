package dev.forerun.samples.taxi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.ScenarioModel;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CongestionTest {
  private static double[] draws(RandomStream random, int count) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  /** One-way links, zones that cannot be passed through, and nodes that cannot be reached. */
  @Property(tries = 60, seed = "7")
  void routesAgreeWithFloydAndWarshallWithOrWithoutTheTable(@ForAll long seed) {
    RandomStream random = RandomStream.of(seed);
    int size = 5 + random.nextInt(50);
    int zones = random.nextInt(4);
    List<RoadNetwork.Link> links = new ArrayList<>();
    for (int i = 0; i < 3 * size; i++) {
      links.add(
          new RoadNetwork.Link(random.nextInt(size), random.nextInt(size), random.nextInt(30)));
    }
    int[] stops = IntStream.range(0, size).toArray();
    RoadNetwork roads =
        new RoadNetwork(
            new long[size], draws(random, size), draws(random, size), links, stops, zones);
    int[] districts = roads.districts(Traffic.DISTRICTS_A_SIDE);
    Traffic.State traffic = Traffic.State.of(random.nextInt(3), draws(random, Traffic.DISTRICTS));

    double[][] exact = new double[size][size];
    for (int node : stops) {
      Arrays.fill(exact[node], Double.POSITIVE_INFINITY);
      exact[node][node] = 0;
    }
    for (RoadNetwork.Link link : links) {
      double minutes = link.minutes() * traffic.slowdowns()[districts[link.to()]];
      exact[link.from()][link.to()] = Math.min(exact[link.from()][link.to()], minutes);
    }
    for (int via = zones; via < size; via++) {
      for (double[] row : exact) {
        for (int to : stops) {
          row[to] = Math.min(row[to], row[via] + exact[via][to]);
        }
      }
    }

    for (Routes routes : List.of(new Routes(roads), new Routes(roads, 0))) {
      Routes.Finder finder = routes.new Finder();
      for (int from : stops) {
        double[] found =
            Arrays.stream(stops).mapToDouble(to -> finder.minutes(from, to, traffic)).toArray();
        assertThat(found).containsExactly(exact[from], within(1e-9));
      }
    }
  }

  private static final class Watcher extends Atomic {
    double slowdown;

    Watcher() {
      super("watcher", Dispatcher.TRAFFIC);
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      slowdown = inputs.latest(Dispatcher.TRAFFIC, Traffic.FREE_FLOW).mean();
    }
  }

  /**
   * The mean of 36 squared normals has sd 0.236, so over 400 runs 0.025 is four standard errors.
   */
  @Test
  void atTheHeightOfTheRushTheMeanDelayIsTheCongestion() {
    ScenarioModel noon =
        new ScenarioModel(
            parameters -> {
              Coupled city = new Coupled("city");
              Watcher watcher = city.add(new Watcher());
              city.connect(
                  city.add(new Traffic(0.5, 240)), Traffic.STATE, watcher, Dispatcher.TRAFFIC);
              return Experiment.of(city, 120).measure("slowdown", () -> watcher.slowdown);
            },
            Switching.allHigh());
    double[] slowdowns =
        IntStream.range(0, 400)
            .mapToDouble(seed -> noon.simulate(Parameters.of(Map.of()), RandomStream.of(seed))[0])
            .toArray();

    assertThat(Arrays.stream(slowdowns).average().orElseThrow()).isCloseTo(1.5, within(0.025));
    assertThat(slowdowns).doesNotHaveDuplicates();
  }

  /** With one road there is no way round a jam. The delay's sd is 0.71, over 1,000 trips. */
  @Test
  void tripsThatCannotAvoidJamsFeelTheWholeSlowdown() {
    double[] places = {0, 1};
    List<RoadNetwork.Link> links =
        List.of(new RoadNetwork.Link(0, 1, 10), new RoadNetwork.Link(1, 0, 10));
    RoadNetwork road = new RoadNetwork(new long[2], places, places, links, new int[] {0, 1}, 0);

    assertThat(Survey.of(road, new Routes(road).new Finder()).exposure())
        .isCloseTo(1, within(0.15));
  }
}
