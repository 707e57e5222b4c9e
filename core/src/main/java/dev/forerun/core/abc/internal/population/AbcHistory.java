package dev.forerun.core.abc.internal.population;

import dev.forerun.core.internal.posterior.GenerationFigures;
import dev.forerun.core.internal.posterior.Totals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run has closed so far.
 *
 * @param closed in order, with the calibration sample first if there was one
 */
public record AbcHistory(List<GenerationFigures> closed, @Nullable Generation last, Totals totals) {
  public static final AbcHistory NONE = new AbcHistory(List.of(), null, Totals.NONE);

  public List<GenerationFigures> generations() {
    return closed.stream().filter(figures -> figures.number() > 0).toList();
  }

  public boolean hasPosterior() {
    return last != null && last.number() > 0;
  }

  public Generation lastGeneration() {
    if (last == null || !hasPosterior()) {
      throw new IllegalStateException("no generation has closed");
    }
    return last;
  }
}
