package dev.forerun.samples.builtin;

import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.Value;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.samples.taxi.TaxiFleet;
import dev.forerun.samples.vehicle.UnderwaterVehicle;
import java.nio.file.Path;
import java.util.List;

/** The two case studies that a fidelity study can name with {@code builtin}. */
public final class BuiltinScenarios {
  private static final String VEHICLE = "underwater-vehicle";
  private static final String TAXIS = "taxi-fleet";

  private BuiltinScenarios() {}

  public static Scenario read(Value model) {
    Section keys = model.section("builtin", "class", "roads");
    if (keys.get(keys.oneOf("builtin", "class")).choice(List.of(VEHICLE, TAXIS)).equals(VEHICLE)) {
      if (keys.has("roads")) {
        throw keys.get("roads").error("only " + TAXIS + " has roads; remove this key");
      }
      return new UnderwaterVehicle();
    }
    if (!keys.has("roads")) {
      return new TaxiFleet();
    }
    Section roads = keys.section("roads", "links", "nodes");
    Path links = roads.get("links", "City_net.tntp").file();
    Path nodes = roads.get("nodes", "City_node.tntp").file();
    return keys.get("roads").check(() -> new TaxiFleet(links, nodes));
  }
}
