package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.neural.network.Example;
import dev.forerun.core.internal.neural.network.TrainedNetwork;
import dev.forerun.core.internal.neural.outputs.OutputEncoding;
import dev.forerun.core.internal.neural.outputs.ScaledOutputs;
import java.util.List;
import java.util.stream.IntStream;

/** The learned density of a data set given the parameters, if its simulation does not fail. */
record OutputDensity(LinearGuess guess, List<TrainedNetwork> members) {
  static OutputDensity learn(
      double[][] inputs, OutputEncoding encoding, LearningSettings learning) {
    List<ScaledOutputs> rows = encoding.ofRows();
    LinearGuess guess = new LinearGuess(inputs, rows);
    List<Example> examples =
        IntStream.range(0, inputs.length)
            .mapToObj(i -> guess.example(inputs[i], rows.get(i)))
            .toList();
    return new OutputDensity(
        guess, new NetworkChoice(examples, guess.whitening(), learning).train());
  }

  /** A row for each member of the ensemble. */
  double[][] logDensities(List<double[]> inputs, ScaledOutputs data) {
    List<Example> examples = inputs.stream().map(each -> guess.example(each, data)).toList();
    return members.stream().map(member -> member.logDensities(examples)).toArray(double[][]::new);
  }
}
