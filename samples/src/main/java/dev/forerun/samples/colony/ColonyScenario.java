package dev.forerun.samples.colony;

import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Experiment;
import dev.forerun.core.fidelity.MultiFidelity;
import dev.forerun.core.fidelity.Scenario;
import dev.forerun.core.model.Parameters;
import java.util.Map;

/** A colony grows from three cells, or dies out, in changing weather. */
public final class ColonyScenario implements Scenario {
  @Override
  public Map<String, Double> parameters() {
    return Map.of("growth", 1.3);
  }

  @Override
  public Experiment build(Parameters parameters) {
    double growth = parameters.get("growth");
    MultiFidelity<Long> colony =
        MultiFidelity.of("each-cell", new Colony(growth), c -> c.cells, (c, n) -> c.cells = n)
            .variant("mean-field", () -> new Colony.MeanField(growth))
            .state("cells", Long::doubleValue)
            .build();
    Coupled dish = new Coupled("dish");
    dish.connect(dish.add(new Weather()), Weather.FAVOUR, dish.add(colony), Colony.FAVOUR);
    return Experiment.of(dish, 60)
        .measure("final_cells", () -> colony.state().doubleValue())
        .trace("Cells", () -> colony.state().doubleValue());
  }
}
