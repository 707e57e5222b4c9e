package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.equations.RightHandSide;
import dev.forerun.adapters.internal.sbml.math.CompiledCode;
import dev.forerun.adapters.internal.sbml.read.Definition;
import java.util.List;
import java.util.function.Function;

/**
 * A compiled model: its code, and which of the code's blocks does what.
 *
 * @param refresh brings every derived slot up to date
 * @param outputs gives what is reported
 */
public record Program(
    CompiledCode code,
    int slotCount,
    int[] inputSlots,
    int initialise,
    int refresh,
    Query outputs,
    Query switches,
    Continuous continuous,
    Events events,
    Reactions reactions) {

  /** A block that gives this many results. */
  public record Query(int block, int size) {}

  /**
   * The differential equations. Beyond the states, the derivatives are those of the probes.
   *
   * @param constants computes what the derivatives and the Jacobian need but do not change
   * @param sizes for each state, the factor between it and the value that formulas see
   * @param solved false where nothing but firings and events changes the state or the rates
   * @param forced whether the equations are curved in the time alone
   * @param scheduled whether the jumps of all switches are known in advance
   * @param firstSpecies the states before this one follow rate rules
   * @param rateErrorSlot holds the value of {@code SlotLayout.RATE_ERROR}
   */
  public record Continuous(
      List<String> states,
      Query derivatives,
      int constants,
      int jacobian,
      RightHandSide source,
      int sizes,
      boolean solved,
      boolean forced,
      boolean scheduled,
      int firstSpecies,
      int rateErrorSlot) {}

  /**
   * The events, and the constraints by their lines.
   *
   * @param conditions gives the triggers and then the constraints
   * @param valueSlots where an event's assignments take their values from
   */
  public record Events(
      List<Event> list,
      int[] constraintLines,
      Query conditions,
      int[] valueSlots,
      int rememberSizes,
      int conserveAmounts) {}

  /** The query gives the delay, the priority, and the values to assign. */
  public record Event(Definition.Event source, Query query, int assign) {
    public static final int DELAY = 0;
    public static final int PRIORITY = 1;
    public static final int FIRST_VALUE = 2;
  }

  /** The rates are in consecutive slots. The channels are for stochastic simulation only. */
  public record Reactions(
      List<String> ids, int firstRate, Function<RunningModel, Channels> channels) {}
}
