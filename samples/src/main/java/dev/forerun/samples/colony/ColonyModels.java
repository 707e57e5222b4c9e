package dev.forerun.samples.colony;

import dev.forerun.core.fidelity.ScenarioModel;
import dev.forerun.core.fidelity.Switching;

/** The colony as the costly and the cheap model of a multifidelity inference. */
public final class ColonyModels {
  private ColonyModels() {}

  public static final class Costly extends ScenarioModel {
    public Costly() {
      super(new ColonyScenario(), Switching.allHigh());
    }
  }

  public static final class Cheap extends ScenarioModel {
    public Cheap() {
      super(new ColonyScenario(), Switching.highIn("cells < 500"));
    }
  }
}
