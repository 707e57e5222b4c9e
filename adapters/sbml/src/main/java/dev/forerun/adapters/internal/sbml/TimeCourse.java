package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Simulations with given inputs: one trajectory, or the mean and spread of many. */
public final class TimeCourse {
  private static final int BATCHES = 256;

  /** By row and output. The standard deviation is that of the sample, with n - 1. */
  public record Summary(double[][] mean, double[][] sd) {}

  private final CompiledModel model;
  private final double[] inputs;
  private final double[] times;
  private final long seed;

  public TimeCourse(CompiledModel model, double[] inputs, double[] times, long seed) {
    this.model = model;
    this.inputs = inputs.clone();
    this.times = times.clone();
    this.seed = seed;
  }

  public double[][] single() {
    return model.newSimulator().table(inputs, times, RandomStream.of(seed));
  }

  /**
   * Uses every core. The batches and their order are fixed, so the result does not depend on it.
   */
  public Summary summarise(int replicates) {
    int batches = Math.min(BATCHES, replicates);
    int cores = Runtime.getRuntime().availableProcessors();
    int width = model.newSimulator().initialOutputs(inputs).length;
    // Each batch in flight holds two tables, which for long ones must bound how many there are.
    int atOnce =
        (int) Math.max(1, Math.min(8L * cores, 10_000_000 / (times.length * (width + 4L))));
    Moments all = new Moments(times.length, width);
    for (int first = 0; first < batches; first += atOnce) {
      IntStream.range(first, Math.min(batches, first + atOnce))
          .parallel()
          .mapToObj(
              b -> batch((long) replicates * b / batches, replicates * (b + 1L) / batches, width))
          .toList()
          .forEach(all::merge);
    }
    return all.summary();
  }

  private Moments batch(long from, long to, int width) {
    SbmlSimulator simulator = model.newSimulator();
    Moments moments = new Moments(times.length, width);
    for (long replicate = from; replicate < to; replicate++) {
      moments.count++;
      try {
        RandomStream random = RandomStream.of(seed, 0, replicate);
        simulator.run(inputs, times, random, moments, FiringListener.NONE);
      } catch (RunFailedException e) {
        // Leaving it out would bias the mean.
        throw new RunFailedException("in replicate " + (replicate + 1) + ", " + e.getMessage(), e);
      }
    }
    return moments;
  }

  /** Welford's running moments, merged by Chan's formula. */
  private static final class Moments implements SbmlSimulator.Rows {
    private final double[][] mean;
    private final double[][] squares;
    private double count;

    Moments(int rows, int width) {
      mean = new double[rows][width];
      squares = new double[rows][width];
    }

    @Override
    public void accept(int row, double[] outputs) {
      for (int i = 0; i < outputs.length; i++) {
        add(row, i, outputs[i], 1);
      }
    }

    void merge(Moments other) {
      count += other.count;
      for (int row = 0; row < mean.length; row++) {
        for (int i = 0; i < mean[row].length; i++) {
          add(row, i, other.mean[row][i], other.count);
          squares[row][i] += other.squares[row][i];
        }
      }
    }

    /** Takes in the mean of some values, which the count already includes. */
    private void add(int row, int i, double value, double weight) {
      if (weight == count) {
        mean[row][i] = value;
      } else if (value != mean[row][i]) {
        double gap = value - mean[row][i];
        mean[row][i] += gap * weight / count;
        squares[row][i] += gap * gap * weight * (count - weight) / count;
      }
    }

    Summary summary() {
      for (double[] row : squares) {
        Arrays.setAll(row, i -> Math.sqrt(row[i] / (count - 1)));
      }
      return new Summary(mean, squares);
    }
  }
}
