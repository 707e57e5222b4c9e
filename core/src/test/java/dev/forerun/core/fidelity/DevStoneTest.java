package dev.forerun.core.fidelity;

import static dev.forerun.core.fidelity.Parts.IN;
import static dev.forerun.core.fidelity.Parts.OUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The DEVStone models of Glinsky and Wainer, against their closed-form counts. */
class DevStoneTest {
  private static final Port<Double> IN2 = Port.input("in2", Double.class);
  private static final Port<Double> OUT2 = Port.output("out2", Double.class);

  private long internals;
  private long externals;

  private final class Stone extends Atomic {
    Stone(String name) {
      super(name, IN, OUT);
    }

    @Override
    protected void external(double elapsed, Inputs inputs) {
      externals++;
      hold(0);
    }

    @Override
    protected void output(Outputs outputs) {
      outputs.send(OUT, 0.0);
    }

    @Override
    protected void internal() {
      internals++;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LI,1,1",
    "LI,2,2",
    "LI,40,7",
    "LI,3,400",
    "HI,1,5",
    "HI,5,1",
    "HI,20,9",
    "HI,7,50",
    "HO,20,9",
    "HO,3,30",
    "HOmod,2,2",
    "HOmod,5,4",
    "HOmod,8,6"
  })
  void transitionCountsMatchTheClosedForms(String kind, int width, int depth) {
    Coupled root = new Coupled("root");
    Component seed = root.add(new Parts.Script("seed", List.of(new Parts.Event(0, 0))));
    Component stone = root.add(level(kind, width, depth));
    root.connect(seed, OUT, stone, IN);
    root.connect(seed, OUT, stone, IN2);

    new Simulator(root, RandomStream.of(1)).runUntil(Double.POSITIVE_INFINITY);

    assertThat(List.of(internals, externals)).containsOnly(expected(kind, width, depth));
  }

  private static long expected(String kind, long w, long d) {
    long triangle = w * (w - 1) / 2;
    long count = 1;
    for (long i = 1; i < d; i++) {
      count +=
          switch (kind) {
            case "LI" -> w - 1;
            case "HOmod" -> (1 + (i - 1) * (w - 1)) * triangle + (w - 1) * (w + (i - 1) * (w - 1));
            default -> triangle;
          };
    }
    return count;
  }

  private Coupled level(String kind, int width, int depth) {
    Coupled level = new Coupled("level", IN, IN2, OUT, OUT2);
    Component inner = level.add(depth == 1 ? new Stone("core") : level(kind, width, depth - 1));
    level.connect(level, IN, inner, IN);
    level.connect(inner, OUT, level, OUT);
    if (depth == 1) {
      return level;
    }
    List<Stone> row = row(level, "a", width - 1);
    Port<Double> feed = kind.startsWith("HO") ? IN2 : IN;
    row.forEach(stone -> level.connect(level, feed, stone, IN));
    if (kind.equals("HOmod")) {
      row.forEach(stone -> level.connect(stone, OUT, inner, IN2));
      triangle(level, row);
    } else if (!kind.equals("LI")) {
      for (int i = 1; i < row.size(); i++) {
        level.connect(row.get(i - 1), OUT, row.get(i), IN);
      }
    }
    if (kind.equals("HO")) {
      level.connect(level, IN, inner, IN2);
      row.forEach(stone -> level.connect(stone, OUT, level, OUT2));
    }
    return level;
  }

  private void triangle(Coupled level, List<Stone> top) {
    List<Stone> above = top;
    for (int size = top.size(); size > 0; size--) {
      List<Stone> row = row(level, "row" + size + "-", size);
      level.connect(level, IN2, row.get(0), IN);
      for (int i = 0; i < size; i++) {
        for (Stone receiver : size == top.size() ? top : List.of(above.get(i + 1))) {
          level.connect(row.get(i), OUT, receiver, IN);
        }
      }
      above = row;
    }
  }

  private List<Stone> row(Coupled level, String prefix, int size) {
    List<Stone> row = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      row.add(level.add(new Stone(prefix + i)));
    }
    return row;
  }
}
