package dev.forerun.studies.internal.infer.method;

import dev.forerun.core.abc.internal.result.RankCalibration.Truth;
import dev.forerun.core.internal.posterior.Fit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a calibration needs of a method. Its workers may be able to run its own tasks alone. */
public interface CalibratedMethod {
  /** A data set as it would be measured, or why there is none. */
  record DataSet(double[] outputs, @Nullable String failure) {}

  /** One for each truth, in order. */
  List<DataSet> simulate(List<Truth> truths);

  /** It may have no posterior. The label goes in front of the progress line. */
  Fit fit(long seed, double[] data, String label);
}
