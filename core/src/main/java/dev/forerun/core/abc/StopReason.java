package dev.forerun.core.abc;

import java.util.Locale;

/** Why an inference ended. */
public enum StopReason {
  GENERATIONS,
  /** The final threshold, or the last listed one, was reached. */
  THRESHOLD,
  ACCEPTANCE_RATE,
  SIMULATIONS,
  WALL_TIME,
  /** Under a noise model, the last temperature was reached. */
  TEMPERATURE,
  /** Every accepted distance equalled the threshold, so there was no lower one to try. */
  DISTANCE_FLOOR,
  /** A generation accepted so little that it would never have closed. */
  STUCK,
  CANCELLED;

  /** The spelling in summary.json. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
