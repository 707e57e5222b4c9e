package dev.forerun.benchmarks.infer;

import dev.forerun.benchmarks.Launch;
import java.io.UncheckedIOException;

/** The peer, where it is installed. */
final class Pyabc {
  private static final String SCRIPT = "pyabc_conversion.py";

  private Pyabc() {}

  /** Says on standard error why not, where it cannot run with this sampler. */
  static boolean canRun(String sampler) {
    try {
      return !Launch.output(Launch.python(SCRIPT, sampler)).isBlank();
    } catch (IllegalStateException | UncheckedIOException missing) {
      System.err.println(
          "pyABC's "
              + sampler
              + " sampler cannot run here, so these figures stay as they are: "
              + missing.getMessage());
      return false;
    }
  }

  /** The seconds are those of the inference alone, with the workers already started. */
  static Measured run(String sampler, int population, int workers, double delay) {
    String[] figures =
        Launch.output(Launch.python(SCRIPT, sampler, population, workers, delay))
            .strip()
            .split(" ", -1);
    return new Measured(
        Double.parseDouble(figures[0]),
        Double.parseDouble(figures[1]),
        Double.parseDouble(figures[2]));
  }
}
