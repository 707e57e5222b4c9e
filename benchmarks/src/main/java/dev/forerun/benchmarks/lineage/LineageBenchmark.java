package dev.forerun.benchmarks.lineage;

import dev.forerun.core.lineage.Mutation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each analysis of the whole reference trajectory. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class LineageBenchmark {
  private final Reference reference = Reference.read();

  @Param({"1", "0.9"})
  public double fitness;

  @Benchmark
  public double lowFidelity() {
    return reference.low(new Mutation(2e-8, fitness)).probabilityAny();
  }

  @Benchmark
  public double mediumFidelity() {
    return reference.medium(new Mutation(2e-8, fitness)).probabilityAny();
  }
}
