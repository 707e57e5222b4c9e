package dev.forerun.benchmarks.fidelity;

import dev.forerun.benchmarks.Launch;
import dev.forerun.samples.taxi.TaxiFleet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The taxi fleet on two published road networks, in the folder that FORERUN_ROADS names. */
public final class RoadFigures {
  private static final Path FOLDER =
      Launch.ROOT
          .resolve(
              Objects.requireNonNullElse(System.getenv("FORERUN_ROADS"), "../shared/data/roads"))
          .normalize();

  private record Network(String name, Path links, Path nodes) {
    Network(String name, String stem) {
      this(name, FOLDER.resolve(stem + "_net.tntp"), FOLDER.resolve(stem + "_node.tntp"));
    }
  }

  private RoadFigures() {}

  public static void main(String[] args) {
    List<Network> networks =
        List.of(
            new Network("Chicago Sketch (933 nodes)", "ChicagoSketch"),
            new Network("Sioux Falls (24 nodes)", "SiouxFalls"));
    for (Network network : networks) {
      if (!Files.exists(network.links) || !Files.exists(network.nodes)) {
        System.err.printf(
            "%s or its node file is missing; set FORERUN_ROADS to a folder with both networks%n",
            network.links);
        return;
      }
    }
    CaseStudies.printHeader("Taxi fleet on");
    for (Network network : networks) {
      TaxiFleet fleet = new TaxiFleet(network.links, network.nodes);
      CaseStudies.printRow(
          network.name + ", congested", CaseStudies.congested(fleet, CaseStudies.CONGESTION));
      CaseStudies.printRow(network.name + ", free flow", CaseStudies.freeFlowing(fleet));
    }
  }
}
