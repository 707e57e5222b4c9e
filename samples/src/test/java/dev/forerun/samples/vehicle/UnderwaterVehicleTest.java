package dev.forerun.samples.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.core.fidelity.Integrator;
import dev.forerun.core.fidelity.ScenarioModel;
import dev.forerun.core.fidelity.StateEquation;
import dev.forerun.core.fidelity.Switching;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UnderwaterVehicleTest {
  private static double[] after(StateEquation equation, double seconds, double[] state) {
    Integrator integrator = equation.integrator();
    for (long i = 0; i < Math.round(seconds * 100); i++) {
      integrator.step(state, new double[2], 0.01);
    }
    return state;
  }

  private static double[] turned(Dynamics dynamics, double depth) {
    Vehicle vehicle = new Vehicle(dynamics, Dynamics.trim());
    for (int i = 0; i < 80; i++) {
      vehicle.fly(new Vehicle.Order(2.5, depth, 0, 0));
    }
    return vehicle.save();
  }

  @Test
  void surgeFromRestFollowsTheClosedForm() {
    StateEquation surge = Remus.equation().fixing(0, "v", "w", "p", "q", "r", "pitch");
    double exact = Math.sqrt(3.86 / 1.62) * Math.tanh(Math.sqrt(3.86 * 1.62) * 10 / 31.41);
    assertThat(after(surge, 10, new double[12])[Vehicle.U]).isCloseTo(exact, within(1e-9));
  }

  @Test
  void inTrimTheRightingMomentBalancesThePropeller() {
    double[] trim = Dynamics.trim();
    double righting = 0.0196 * 299 * Math.cos(trim[Vehicle.PITCH]) * Math.sin(trim[Vehicle.ROLL]);
    assertThat(righting).isCloseTo(-0.543, withinPercentage(1));
  }

  /** A wrong sign or factor in the inertia, the rigid-body terms or the kinematics would leak. */
  @Test
  void withoutTheWatersForcesATumblingVehicleKeepsItsEnergy() {
    StateEquation dry =
        Remus.equation()
            .without("Xuu", "Xwq", "Xqq", "Xvr", "Xrr", "Xprop", "Kpp", "Kprop")
            .without("Yvv", "Yrr", "Yuv", "Yur", "Ywp", "Ypq", "Zww", "Zqq", "Zuw", "Zuq", "Zvp")
            .without("Zrp", "Mww", "Mqq", "Muw", "Muq", "Mvp", "Mrp", "Nvv", "Nrr", "Nuv", "Nur")
            .without("Nwp", "Npq");
    double[] state = {1, 0.3, -0.2, 0.8, 0.2, -0.4, 0, 0, 0, 0.3, 0.2, 1};
    double before = energy(state);
    assertThat(energy(after(dry, 5, state))).isCloseTo(before, within(1e-5));
  }

  private static double energy(double[] s) {
    double offset = 30.48 * 0.0196;
    double squares =
        31.41 * s[0] * s[0]
            + 65.98 * (s[1] * s[1] + s[2] * s[2])
            + 0.2474 * s[3] * s[3]
            + 8.33 * (s[4] * s[4] + s[5] * s[5]);
    double products = offset * (s[0] * s[4] - s[1] * s[3]) + 1.93 * (s[2] * s[4] - s[1] * s[5]);
    double potential = 7 * s[8] - 299 * 0.0196 * Math.cos(s[9]) * Math.cos(s[10]);
    return squares / 2 + products + potential;
  }

  @Test
  void theLowerFidelitiesTurnAlikeButOnlyTheFullOneDives() {
    double[] full = turned(Dynamics.SIX_DOF, Vehicle.CRUISING_DEPTH);
    double[] planar = turned(Dynamics.PLANAR, 20);
    double[] kinematic = turned(Dynamics.KINEMATIC, 20);

    assertThat(gap(planar, full)).isLessThan(1.5).isLessThan(gap(kinematic, full));
    assertThat(gap(kinematic, full)).isLessThan(6);
    assertThat(planar[Vehicle.Z]).isEqualTo(Dynamics.trim()[Vehicle.Z]);
    assertThat(turned(Dynamics.SIX_DOF, 20)[Vehicle.Z]).isCloseTo(20, within(0.5));
  }

  /** Over 120 m of travel, to a tenth of the 10 m by which a mission is judged. */
  @Test
  void threeStepsASecondFollowATurnAndADiveLikeAHundred() {
    double[] fine = turned(Dynamics.SIX_DOF.stepping(1, 100), 20);
    double[] coarse = turned(Dynamics.SIX_DOF.stepping(1, 3), 20);

    assertThat(gap(coarse, fine)).isLessThan(1);
    assertThat(coarse[Vehicle.Z]).isCloseTo(fine[Vehicle.Z], within(0.1));
  }

  @Test
  void theSameStepInALongerPeriodGivesTheSameMission() {
    ScenarioModel model = new ScenarioModel(new UnderwaterVehicle(), Switching.allHigh());
    Parameters longer = Parameters.of(Map.of("period", 1.0, "six_dof_steps", 10.0));
    for (int seed = 0; seed < 4; seed++) {
      assertThat(model.simulate(longer, RandomStream.of(seed)))
          .isEqualTo(model.simulate(Parameters.of(Map.of()), RandomStream.of(seed)));
    }
  }

  private static double gap(double[] a, double[] b) {
    return Math.hypot(a[Vehicle.X] - b[Vehicle.X], a[Vehicle.Y] - b[Vehicle.Y]);
  }

  @Test
  void theWholeRegionGivesTheOriginalMission() {
    Parameters small = Parameters.of(Map.of("area_side", 200.0));
    for (int seed = 0; seed < 4; seed++) {
      ScenarioModel original = new ScenarioModel(new UnderwaterVehicle(), Switching.allHigh());
      ScenarioModel wrapped =
          new ScenarioModel(new UnderwaterVehicle(), Switching.highIn("range >= 0 and speed > 0"));
      assertThat(wrapped.simulate(small, RandomStream.of(seed)))
          .isEqualTo(original.simulate(small, RandomStream.of(seed)));
    }
  }
}
