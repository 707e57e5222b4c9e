package dev.forerun.benchmarks.petab;

import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.compile.Program;
import dev.forerun.adapters.internal.sbml.compile.ProgramCompiler;
import dev.forerun.adapters.internal.sbml.compile.RunningModel;
import dev.forerun.adapters.internal.sbml.equations.InitialValues;
import dev.forerun.adapters.internal.sbml.equations.RightHandSide;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.benchmarks.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** CVODE on a model's equations and analytic Jacobian, which are written as C and compiled. */
final class Cvode {
  private static final Path DRIVER = Launch.ROOT.resolve("benchmarks/c/cvode_driver.c");

  /** Debian's library is compiled without optimisation, so the system's is never assumed. */
  private static final String LIBRARIES = System.getenv().getOrDefault("FORERUN_SUNDIALS", "");

  private final Program program;
  private final RunningModel running;
  private final int states;
  private final Path folder;
  private final StringBuilder cases = new StringBuilder();

  /** For one parameter set. The error is NaN where the solver gave up. */
  record Result(double seconds, double error) {}

  Cvode(SbmlModel model, List<String> inputs, Settings settings, Path folder) throws IOException {
    SlotLayout layout = new SlotLayout(model.definition(), settings, inputs);
    program = new ProgramCompiler(layout).compile(new InitialValues(layout), List.of());
    running = new RunningModel(program, 0);
    states = layout.states().size();
    this.folder = Files.createDirectories(folder);
    Files.writeString(folder.resolve("model.h"), header());
    String options =
        "-O3 -march=native -I/usr/include/suitesparse -l:libsundials_sunlinsolklu.a"
            + " -l:libsundials_cvode.a -lklu -lm";
    Launch.output(
        Stream.concat(
                Stream.of(
                    "gcc",
                    DRIVER.toString(),
                    "-I" + folder,
                    "-L" + LIBRARIES,
                    "-o",
                    folder + "/cvode"),
                Stream.of(options.split(" ", -1)))
            .toList());
  }

  static boolean isInstalled() {
    return Files.exists(Path.of(LIBRARIES, "libsundials_cvode.a"));
  }

  /** The ids of what is integrated, in order. */
  List<String> states() {
    return program.continuous().states();
  }

  void beginSet(int solves) {
    cases.append(solves).append('\n');
  }

  /** CVODE is handed the initial values, the constants and the times of jumps for nothing. */
  void add(double[] inputs, double[] times, double[][] reference, double[][] sizes) {
    running.initialise(inputs);
    running.refresh(0);
    running.run(program.continuous().constants(), 0);
    double[] slots = running.slots.clone();
    double[] scales = new double[states];
    running.run(program.continuous().sizes(), 0, slots, scales);
    double largest = Arrays.stream(slots, 0, states).map(Math::abs).max().orElse(0);
    Arrays.setAll(
        scales,
        i -> {
          double own = slots[i] != 0 ? Math.abs(slots[i]) : largest > 0 ? largest : 1;
          return Math.max(1e-40, Math.min(own, Math.min(1, scales[i])));
        });
    double[] jumps = jumps(times[times.length - 1]);
    cases.append(times.length).append(' ').append(jumps.length).append('\n');
    Stream.of(Stream.of(slots, scales, times, jumps), Stream.of(reference), Stream.of(sizes))
        .flatMap(rows -> rows)
        .flatMapToDouble(Arrays::stream)
        .forEach(value -> cases.append(value).append(' '));
  }

  List<Result> run(String linearSolver, double tolerance) throws IOException {
    Path file = Files.writeString(folder.resolve("cases.txt"), cases);
    return Launch.output(List.of(folder + "/cvode", file.toString(), linearSolver, "" + tolerance))
        .lines()
        .map(line -> Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .map(pair -> new Result(pair[0], pair[1] < 0 ? Double.NaN : pair[1]))
        .toList();
  }

  private double[] jumps(double until) {
    DoubleStream.Builder jumps = DoubleStream.builder();
    for (double from = 0; !Arrays.equals(switchesAt(from), switchesAt(until)); jumps.add(from)) {
      double[] before = switchesAt(from);
      double to = until;
      while (Math.nextUp(from) < to) {
        double middle = from + (to - from) / 2;
        boolean same = Arrays.equals(before, switchesAt(middle));
        from = same ? middle : from;
        to = same ? to : middle;
      }
      from = to;
    }
    return jumps.build().toArray();
  }

  private double[] switchesAt(double time) {
    double[] values = new double[program.switches().size()];
    running.run(program.switches().block(), time, running.slots, values);
    return values;
  }

  private String header() {
    RightHandSide equations = program.continuous().source();
    // The rows beyond the states only steer Forerun's own steps.
    int[][] pattern = Arrays.copyOf(equations.pattern(), states);
    int[] starts = new int[states + 1];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + pattern[i - 1].length);
    int[] columns = Arrays.stream(pattern).flatMapToInt(Arrays::stream).toArray();
    return "enum { N = %d, SLOTS = %d, ENTRIES = %d };\n"
            .formatted(states, program.slotCount(), columns.length)
        + array("STARTS", starts)
        + array("COLUMNS", columns)
        + function("derivatives", equations.derivatives(), states)
        + function("jacobian", equations.jacobian(), columns.length);
  }

  private static String array(String name, int[] values) {
    String list = Arrays.toString(values).replace('[', '{').replace(']', '}');
    return "static const sunindextype " + name + "[] = " + list + ";\n";
  }

  private String function(String name, List<Statement> block, int results) {
    return block.stream()
        .filter(one -> !one.isResult() || one.index() < results)
        .map(
            one ->
                "  %s[%d] = %s;\n"
                    .formatted(one.isResult() ? "r" : "s", one.index(), inC(one.value())))
        .collect(
            Collectors.joining(
                "",
                "static void %s(double t, const double *restrict y, double *restrict s, double *restrict r) {\n"
                    .formatted(name),
                "}\n"));
  }

  private String inC(Expr expr) {
    Object[] args = expr.args().stream().map(this::inC).toArray();
    return switch (expr.op()) {
      case CONSTANT -> "(" + Double.toHexString(expr.value()) + ")";
      case TIME -> "t";
      case SLOT -> (expr.index() < states ? "y[" : "s[") + expr.index() + "]";
      case IF -> "(%s ? %s : %s)".formatted(args);
      case ADD -> "(%s + %s)".formatted(args);
      case SUBTRACT -> "(%s - %s)".formatted(args);
      case MULTIPLY -> "(%s * %s)".formatted(args);
      case DIVIDE -> "(%s / %s)".formatted(args);
      case NEGATE -> "(-%s)".formatted(args);
      case LT -> "(%s < %s)".formatted(args);
      case LEQ -> "(%s <= %s)".formatted(args);
      case POW -> "pow(%s, %s)".formatted(args);
      case EXP, LOG, LOG10, SQRT -> expr.op().name().toLowerCase(Locale.ROOT) + "(" + args[0] + ")";
      default -> throw new IllegalArgumentException("no C for " + expr.op());
    };
  }
}
