package dev.forerun.benchmarks.fidelity;

import dev.forerun.core.fidelity.Atomic;
import dev.forerun.core.fidelity.Component;
import dev.forerun.core.fidelity.Coupled;
import dev.forerun.core.fidelity.Inputs;
import dev.forerun.core.fidelity.Outputs;
import dev.forerun.core.fidelity.Port;
import dev.forerun.core.fidelity.Simulator;
import dev.forerun.core.model.RandomStream;

/** Models whose transitions do next to nothing, so that the kernel is what is timed. */
final class Models {
  private static final Port<Boolean> IN = Port.input("in", Boolean.class);
  private static final Port<Boolean> OUT = Port.output("out", Boolean.class);

  private Models() {}

  /** DEVStone LI or HI, 100 wide and 100 deep, fed one event in each unit of time. */
  static Simulator devStone(boolean chained) {
    Coupled root = new Coupled("root");
    root.connect(root.add(new Source("source", false)), OUT, root.add(level(chained, 100)), IN);
    return new Simulator(root, RandomStream.of(1));
  }

  /** 10,000 Poisson sources, each feeding a sink, which keeps the event heap full. */
  static Simulator timers() {
    Coupled root = new Coupled("root");
    for (int i = 0; i < 10_000; i++) {
      root.connect(
          root.add(new Source("source" + i, true)), OUT, root.add(new Stone("sink" + i)), IN);
    }
    return new Simulator(root, RandomStream.of(1));
  }

  /** Runs one unit of time further, and returns the transitions made. */
  static long advance(Simulator simulator) {
    long before = simulator.transitions();
    simulator.runUntil(simulator.time() + 1);
    return simulator.transitions() - before;
  }

  private static Coupled level(boolean chained, int depth) {
    Coupled level = new Coupled("level", IN, OUT);
    Component inner = level.add(depth == 1 ? new Stone("core") : level(chained, depth - 1));
    level.connect(level, IN, inner, IN);
    level.connect(inner, OUT, level, OUT);
    Component previous = null;
    for (int i = 1; depth > 1 && i < 100; i++) {
      Component stone = level.add(new Stone("stone" + i));
      level.connect(level, IN, stone, IN);
      if (chained && previous != null) {
        level.connect(previous, OUT, stone, IN);
      }
      previous = stone;
    }
    return level;
  }

  private static final class Stone extends Atomic {
    Stone(String name) {
      super(name, IN, OUT);
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      hold(0);
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, true);
    }
  }

  private static final class Source extends Atomic {
    private final boolean poisson;

    Source(String name, boolean poisson) {
      super(name, OUT);
      this.poisson = poisson;
    }

    @Override
    protected void start() {
      internal();
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, true);
    }

    @Override
    protected void internal() {
      hold(poisson ? random().nextExponential() : 1);
    }
  }
}
