package dev.forerun.benchmarks.neural;

import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.core.internal.neural.network.DensityFamily;
import dev.forerun.core.internal.neural.network.Example;
import dev.forerun.core.internal.neural.network.ResidualLaw;
import dev.forerun.core.internal.neural.network.Training;
import dev.forerun.core.model.RandomStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One step of training beside PyTorch's, with the same network, in processor time on one thread.
 */
public final class TrainingFigures {
  private static final int STEPS = 300;
  private static final int REPEATS = 4;

  private record Shape(int parameters, int outputs, DensityFamily form) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(2, 2, new DensityFamily(6, true, 1, ResidualLaw.NORMAL, 48)),
          new Shape(10, 10, new DensityFamily(3, true, 1, ResidualLaw.NORMAL, 48)),
          new Shape(20, 24, new DensityFamily(3, true, 1, ResidualLaw.NORMAL, 48)),
          new Shape(20, 24, new DensityFamily(3, true, 1, ResidualLaw.NORMAL, 96)));

  private TrainingFigures() {}

  private static float[] drawn(int size, RandomStream random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /** The best of a few repeats, as on the other side. */
  private static double microseconds(Shape shape) {
    RandomStream random = RandomStream.of(1);
    List<Example> examples =
        Stream.generate(
                () ->
                    Example.ofPoint(drawn(shape.parameters, random), drawn(shape.outputs, random)))
            .limit(10_000)
            .toList();
    double[][] identity = new double[shape.outputs][shape.outputs];
    IntStream.range(0, shape.outputs).forEach(i -> identity[i][i] = 1);
    Training training = new Training(shape.form, examples, identity, random);
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double start = NeuralRuns.seconds();
      for (int step = 0; step < STEPS; step++) {
        training.step(1e-3);
      }
      best = Math.min(best, NeuralRuns.seconds() - start);
    }
    return 1e6 * best / STEPS;
  }

  public static void main(String[] args) {
    List<String> theirs;
    try {
      Object[] sizes =
          SHAPES.stream()
              .map(
                  s ->
                      s.parameters
                          + ","
                          + s.outputs
                          + ","
                          + s.form.components()
                          + ","
                          + s.form.hidden())
              .toArray();
      theirs = Launch.output(Launch.python("torch_step.py", sizes)).lines().toList();
    } catch (IllegalStateException missing) {
      System.err.println("PyTorch is missing, so these figures stay as they are");
      return;
    }
    // Lets the compiler finish.
    SHAPES.subList(0, 2).forEach(TrainingFigures::microseconds);
    Markdown.header(
        "Parameters, outputs",
        "Components",
        "Units a layer",
        "Forerun, µs a step",
        "PyTorch, µs a step",
        "Times as fast");
    for (int i = 0; i < SHAPES.size(); i++) {
      Shape shape = SHAPES.get(i);
      double ours = microseconds(shape);
      double torch = Double.parseDouble(theirs.get(i));
      Markdown.row(
          shape.parameters + ", " + shape.outputs,
          shape.form.components(),
          shape.form.hidden(),
          ours,
          torch,
          torch / ours);
    }
  }
}
