package dev.forerun.samples.vehicle;

import dev.forerun.core.fidelity.StateEquation;
import java.util.List;

/**
 * The REMUS 100 vehicle in six degrees of freedom, with the coefficients of Prestero (2001) in SI
 * units. The axes are north, east and down, and u, v, w, p, q, r are the body's velocities. The
 * figures come from third-party transcriptions, which disagree on Yvv, Zww, Mqq and the buoyancy.
 */
final class Remus {
  static final List<String> STATES =
      List.of("u", "v", "w", "p", "q", "r", "x", "y", "z", "roll", "pitch", "yaw");

  private static final double WEIGHT = 299;
  private static final double BUOYANCY = 306;
  private static final double MASS = 30.48;
  private static final double ZG = 0.0196;
  private static final double IXX = 0.177;
  private static final double IYY = 3.45;
  private static final double IZZ = 3.45;

  private Remus() {}

  static StateEquation equation() {
    StateEquation.Builder equation = StateEquation.over(STATES, List.of("rudder", "stern"));
    for (String velocity : STATES.subList(0, 6)) {
      equation.derived("|" + velocity + "|", Math::abs, velocity);
    }
    for (String angle : List.of("roll", "pitch", "yaw")) {
      equation.derived("sin " + angle, Math::sin, angle).derived("cos " + angle, Math::cos, angle);
    }
    equation.derived("sec pitch", cosine -> 1 / cosine, "cos pitch");
    inertia(equation);
    rigidBody(equation);
    hydrostatics(equation);
    forces(equation);
    moments(equation);
    kinematics(equation);
    return equation.build();
  }

  /** The body's mass and inertia, less Xudot, Yvdot and the other added masses. */
  private static void inertia(StateEquation.Builder equation) {
    equation
        .mass("u", "u", MASS + 0.93)
        .mass("u", "q", MASS * ZG)
        .mass("v", "v", MASS + 35.5)
        .mass("v", "p", -MASS * ZG)
        .mass("v", "r", -1.93)
        .mass("w", "w", MASS + 35.5)
        .mass("w", "q", 1.93)
        .mass("p", "v", -MASS * ZG)
        .mass("p", "p", IXX + 0.0704)
        .mass("q", "u", MASS * ZG)
        .mass("q", "w", 1.93)
        .mass("q", "q", IYY + 4.88)
        .mass("r", "v", -1.93)
        .mass("r", "r", IZZ + 4.88);
  }

  private static void rigidBody(StateEquation.Builder equation) {
    equation
        .term("u", "Coriolis", MASS, "v", "r")
        .term("u", "Coriolis", -MASS, "w", "q")
        .term("u", "offset", -MASS * ZG, "p", "r")
        .term("v", "Coriolis", MASS, "w", "p")
        .term("v", "Coriolis", -MASS, "u", "r")
        .term("v", "offset", -MASS * ZG, "q", "r")
        .term("w", "Coriolis", MASS, "u", "q")
        .term("w", "Coriolis", -MASS, "v", "p")
        .term("w", "offset", MASS * ZG, "p", "p")
        .term("w", "offset", MASS * ZG, "q", "q")
        .term("p", "gyroscopic", IYY - IZZ, "q", "r")
        .term("p", "offset", MASS * ZG, "u", "r")
        .term("p", "offset", -MASS * ZG, "w", "p")
        .term("q", "gyroscopic", IZZ - IXX, "r", "p")
        .term("q", "offset", MASS * ZG, "v", "r")
        .term("q", "offset", -MASS * ZG, "w", "q")
        .term("r", "gyroscopic", IXX - IYY, "p", "q");
  }

  private static void hydrostatics(StateEquation.Builder equation) {
    equation
        .term("u", "buoyancy", BUOYANCY - WEIGHT, "sin pitch")
        .term("v", "buoyancy", WEIGHT - BUOYANCY, "cos pitch", "sin roll")
        .term("w", "buoyancy", WEIGHT - BUOYANCY, "cos pitch", "cos roll")
        .term("p", "righting", -ZG * WEIGHT, "cos pitch", "sin roll")
        .term("q", "righting", -ZG * WEIGHT, "sin pitch");
  }

  private static void forces(StateEquation.Builder equation) {
    equation
        .term("u", "Xuu", -1.62, "u", "|u|")
        .term("u", "Xwq", -35.5, "w", "q")
        .term("u", "Xqq", -1.93, "q", "q")
        .term("u", "Xvr", 35.5, "v", "r")
        .term("u", "Xrr", -1.93, "r", "r")
        .term("u", "Xprop", 3.86)
        .term("v", "Yvv", -1310, "v", "|v|")
        .term("v", "Yrr", 0.632, "r", "|r|")
        .term("v", "Yuv", -28.6, "u", "v")
        .term("v", "Yur", 5.22, "u", "r")
        .term("v", "Ywp", 35.5, "w", "p")
        .term("v", "Ypq", 1.93, "p", "q")
        .term("v", "Yuudr", 9.64, "u", "u", "rudder")
        .term("w", "Zww", -131, "w", "|w|")
        .term("w", "Zqq", -0.632, "q", "|q|")
        .term("w", "Zuw", -28.6, "u", "w")
        .term("w", "Zuq", -5.22, "u", "q")
        .term("w", "Zvp", -35.5, "v", "p")
        .term("w", "Zrp", 1.93, "r", "p")
        .term("w", "Zuuds", -9.64, "u", "u", "stern");
  }

  private static void moments(StateEquation.Builder equation) {
    equation
        .term("p", "Kpp", -0.13, "p", "|p|")
        .term("p", "Kprop", -0.543)
        .term("q", "Mww", 3.18, "w", "|w|")
        .term("q", "Mqq", -188, "q", "|q|")
        .term("q", "Muw", 24, "u", "w")
        .term("q", "Muq", -2, "u", "q")
        .term("q", "Mvp", -1.93, "v", "p")
        .term("q", "Mrp", 4.86, "r", "p")
        .term("q", "Muuds", -6.15, "u", "u", "stern")
        .term("r", "Nvv", -3.18, "v", "|v|")
        .term("r", "Nrr", -94, "r", "|r|")
        .term("r", "Nuv", -24, "u", "v")
        .term("r", "Nur", -2, "u", "r")
        .term("r", "Nwp", -1.93, "w", "p")
        .term("r", "Npq", -4.86, "p", "q")
        .term("r", "Nuudr", -6.15, "u", "u", "rudder");
  }

  /** The rotation from the body's axes to the Earth's, and the rates of the Euler angles. */
  private static void kinematics(StateEquation.Builder equation) {
    String label = "kinematics";
    equation
        .term("x", label, 1, "u", "cos yaw", "cos pitch")
        .term("x", label, -1, "v", "sin yaw", "cos roll")
        .term("x", label, 1, "v", "cos yaw", "sin pitch", "sin roll")
        .term("x", label, 1, "w", "sin yaw", "sin roll")
        .term("x", label, 1, "w", "cos yaw", "sin pitch", "cos roll")
        .term("y", label, 1, "u", "sin yaw", "cos pitch")
        .term("y", label, 1, "v", "cos yaw", "cos roll")
        .term("y", label, 1, "v", "sin yaw", "sin pitch", "sin roll")
        .term("y", label, -1, "w", "cos yaw", "sin roll")
        .term("y", label, 1, "w", "sin yaw", "sin pitch", "cos roll")
        .term("z", label, -1, "u", "sin pitch")
        .term("z", label, 1, "v", "cos pitch", "sin roll")
        .term("z", label, 1, "w", "cos pitch", "cos roll")
        .term("roll", label, 1, "p")
        .term("roll", label, 1, "q", "sin roll", "sin pitch", "sec pitch")
        .term("roll", label, 1, "r", "cos roll", "sin pitch", "sec pitch")
        .term("pitch", label, 1, "q", "cos roll")
        .term("pitch", label, -1, "r", "sin roll")
        .term("yaw", label, 1, "q", "sin roll", "sec pitch")
        .term("yaw", label, 1, "r", "cos roll", "sec pitch");
  }
}
