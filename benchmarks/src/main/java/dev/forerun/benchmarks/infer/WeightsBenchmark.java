package dev.forerun.benchmarks.infer;

import dev.forerun.core.internal.particles.KernelDensity;
import dev.forerun.core.internal.particles.NormalKernel;
import dev.forerun.core.model.RandomStream;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One importance weight in two dimensions: a standard normal population and Silverman's kernel. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class WeightsBenchmark {
  @Param({"1000", "10000", "100000"})
  public int population = 1000;

  private final RandomStream random = RandomStream.of(1);
  private NormalKernel kernel = kernel(2);
  private KernelDensity density = KernelDensity.of(kernel, 0);

  @Setup
  public void fit() {
    kernel = kernel(population);
    density = KernelDensity.of(kernel, 0);
  }

  private NormalKernel kernel(int size) {
    double width = Math.pow(size, -1.0 / 6);
    return new NormalKernel(
        DoubleStream.generate(random::nextGaussian).limit(2L * size).toArray(),
        DoubleStream.generate(() -> 1.0 / size).limit(size).toArray(),
        new double[] {width, 0, 0, width});
  }

  @Benchmark
  public double forerun() {
    return density.logDensity(new double[] {random.nextGaussian(), random.nextGaussian()});
  }

  @Benchmark
  public double plainLoop() {
    double x = random.nextGaussian();
    double y = random.nextGaussian();
    double scale = -0.5 / (kernel.factors()[0] * kernel.factors()[0]);
    double[] centres = kernel.centres();
    double[] weights = kernel.weights();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double dx = centres[2 * i] - x;
      double dy = centres[2 * i + 1] - y;
      sum += weights[i] * Math.exp(scale * (dx * dx + dy * dy));
    }
    return Math.log(sum);
  }
}
