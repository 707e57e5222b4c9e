package dev.forerun.benchmarks.fidelity;

import dev.forerun.core.fidelity.Simulator;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The DEVS kernel. The counter {@code transitions} gives transitions a second. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  private final Simulator lowInterconnection = Models.devStone(false);
  private final Simulator highInput = Models.devStone(true);
  private final Simulator timers = Models.timers();

  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Counter {
    public long transitions;
  }

  @Benchmark
  public void devStoneLi(Counter counter) {
    counter.transitions += Models.advance(lowInterconnection);
  }

  @Benchmark
  public void devStoneHi(Counter counter) {
    counter.transitions += Models.advance(highInput);
  }

  @Benchmark
  public void timers(Counter counter) {
    counter.transitions += Models.advance(timers);
  }
}
