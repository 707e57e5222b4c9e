package dev.forerun.core.internal.matching;

import dev.forerun.core.internal.problem.DataLayout;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.util.List;

/**
 * A model that is told each datum's place. One that adds noise of its own needs that, so that
 * replicates at one time get a draw each.
 */
public interface MeasuringModel extends NamedModel {
  /**
   * One value for each place. The same list object is passed for each simulation of a condition.
   */
  double[] measure(Parameters parameters, List<DataLayout.Place> places, RandomStream random)
      throws Exception;
}
