package dev.forerun.benchmarks.petab;

import dev.forerun.adapters.internal.petab.Experiments;
import dev.forerun.adapters.internal.petab.PetabProblem;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.compile.FiringListener;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.benchmarks.Launch;
import dev.forerun.benchmarks.Markdown;
import dev.forerun.benchmarks.petab.Cvode.Result;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The solver at its default tolerances beside CVODE at whichever tolerance is as accurate, on every
 * experiment of the published problems. Arguments name some of the problems.
 */
public final class SolverFigures {
  private static final int DRAWS = 20;
  private static final int DRAWS_OF_A_LARGE_PROBLEM = 2;
  private static final double STEADY_TIME = 1e5;
  private static final double WARM_UP_SECONDS = 0.8;
  private static final double[] TOLERANCES = {
    1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11
  };

  /** A looser tolerance is tried, but passed over if CVODE fails with it. */
  private static final double LOOSEST_TO_COUNT = 1e-5;

  private record Solve(double[] inputs, double[] times, double[][] reference, double[][] sizes) {}

  /** Mean seconds for a parameter set, and the geometric mean of the errors. */
  private record Point(double seconds, double error) {
    static Point of(List<Result> results, int[] sets) {
      return new Point(
          Arrays.stream(sets).mapToDouble(i -> results.get(i).seconds()).average().orElseThrow(),
          geometricMean(
              Arrays.stream(sets).mapToDouble(i -> Math.max(1e-12, results.get(i).error()))));
    }
  }

  private SolverFigures() {}

  public static void main(String[] args) throws IOException {
    List<Path> files = PublishedProblems.files(List.of(args));
    if (files.isEmpty() || !Cvode.isInstalled()) {
      System.err.println(
          "this needs the problems, gcc, and FORERUN_SUNDIALS; see docs/performance.md");
      return;
    }
    Markdown.header(
        "Problem",
        "Equations",
        "Published fit, µs",
        "Error",
        "CVODE's time over that",
        "Prior draw, µs",
        "Error",
        "CVODE's time over that",
        "Draws left out");
    List<double[]> ratios = new ArrayList<>();
    for (Path file : files) {
      ratios.add(compare(file));
    }
    IntToDoubleFunction mean = k -> geometricMean(ratios.stream().mapToDouble(pair -> pair[k]));
    Markdown.row(
        "Geometric mean", "", "", "", mean.applyAsDouble(0), "", "", mean.applyAsDouble(1), "");
  }

  private static double[] compare(Path file) throws IOException {
    PetabProblem problem = PublishedProblems.read(PublishedProblems.usable(file));
    Experiments experiments = problem.parts().get(0);
    SbmlModel model = withoutEvents(experiments.model());
    List<String> inputs = experiments.inputs();
    Settings settings =
        Settings.forFitting(Settings.Method.ODE)
            .withMaxSteps(50_000)
            .withUnits(model.species(), List.of());
    String name = PublishedProblems.name(file);
    Cvode cvode = new Cvode(model, inputs, settings, Launch.scratch().resolve("cvode-" + name));
    SbmlSimulator own = model.compile(settings, inputs, cvode.states()).newSimulator();
    SbmlSimulator exact =
        model
            .compile(
                settings.withTolerances(1e-12, 1e-17).withMaxSteps(2_000_000),
                inputs,
                cvode.states())
            .newSimulator();
    int draws = cvode.states().size() > 20 ? DRAWS_OF_A_LARGE_PROBLEM : DRAWS;
    List<List<Solve>> sets = new ArrayList<>();
    for (int draw = 0; draw <= draws; draw++) {
      try {
        sets.add(solves(problem, draw, exact));
      } catch (RunFailedException e) {
        System.err.println(name + ": " + e.getMessage());
      }
    }
    for (List<Solve> set : sets) {
      cvode.beginSet(set.size());
      set.forEach(one -> cvode.add(one.inputs(), one.times(), one.reference(), one.sizes()));
    }
    List<Result> ours = measure(own, sets);
    List<List<List<Result>>> ladders = new ArrayList<>();
    for (String solver : cvode.states().size() < 10 ? List.of("dense") : List.of("dense", "klu")) {
      List<List<Result>> ladder = new ArrayList<>();
      for (double tolerance : TOLERANCES) {
        List<Result> results = cvode.run(solver, tolerance);
        if (tolerance > LOOSEST_TO_COUNT
            && results.stream().anyMatch(one -> Double.isNaN(one.error()))) {
          continue;
        }
        ladder.add(results);
        if (isAsAccurate(results, ours)) {
          break;
        }
      }
      ladders.add(ladder);
    }
    IntPredicate solved =
        i ->
            ladders.stream()
                .flatMap(List::stream)
                .noneMatch(all -> Double.isNaN(all.get(i).error()));
    int[][] groups = {{0}, IntStream.range(1, sets.size()).filter(solved).toArray()};
    List<Object> row = new ArrayList<>(List.of(name, cvode.states().size()));
    double[] ratios = new double[2];
    for (int g = 0; g < 2; g++) {
      int[] group = groups[g];
      Point point = Point.of(ours, group);
      ratios[g] =
          ladders.stream()
                  .mapToDouble(ladder -> secondsFor(point.error(), ladder, group))
                  .min()
                  .orElseThrow()
              / point.seconds();
      row.addAll(
          List.of(
              1e6 * point.seconds(), String.format(Locale.ROOT, "%.0e", point.error()), ratios[g]));
    }
    row.add((draws - groups[1].length) + " of " + draws);
    Markdown.row(row.toArray());
    return ratios;
  }

  /** Draw 0 is the published fit. A steady state is the solution at a late time, for both sides. */
  private static List<Solve> solves(PetabProblem problem, int draw, SbmlSimulator exact) {
    RandomStream random = RandomStream.of(1, 0, draw);
    Map<String, Double> values = new LinkedHashMap<>();
    problem.priors().forEach((id, prior) -> values.put(id, prior.sample(random)));
    List<Solve> solves = new ArrayList<>();
    Experiments.Listener listener =
        (inputs, wanted) -> {
          double[] times = Arrays.stream(wanted).map(t -> Math.min(t, STEADY_TIME)).toArray();
          double[][] reference = exact.table(inputs, times, random);
          solves.add(new Solve(inputs.clone(), times, reference, sizes(reference)));
        };
    problem
        .parts()
        .get(0)
        .newRunner(Settings.forFitting(Settings.Method.ODE).withMaxSteps(50_000), listener)
        .run(
            draw == 0 ? problem.nominal() : Parameters.of(values),
            random,
            new double[2 * problem.observed().length]);
    return solves;
  }

  /** What an error is relative to: the value, but not one far below the others. */
  private static double[][] sizes(double[][] reference) {
    double[] peaks = new double[reference[0].length];
    for (double[] row : reference) {
      Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(row[i])));
    }
    double least = 1e-6 * Arrays.stream(peaks).max().orElseThrow() + 1e-300;
    return Arrays.stream(reference)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .mapToDouble(i -> Math.abs(row[i]) + 1e-3 * peaks[i] + least)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static List<Result> measure(SbmlSimulator simulator, List<List<Solve>> sets) {
    Result[] best = new Result[sets.size()];
    double start = seconds();
    for (int round = 0; round < 5 || seconds() - start < WARM_UP_SECONDS; round++) {
      for (int i = 0; i < best.length; i++) {
        Result result = solve(simulator, sets.get(i));
        best[i] = round == 0 || result.seconds() < best[i].seconds() ? result : best[i];
      }
    }
    return List.of(best);
  }

  private static Result solve(SbmlSimulator simulator, List<Solve> set) {
    RandomStream random = RandomStream.of(1);
    double[] error = {0};
    double start = seconds();
    for (Solve one : set) {
      SbmlSimulator.Rows rows =
          (row, values) -> {
            for (int i = 0; i < values.length; i++) {
              double gap = Math.abs(values[i] - one.reference()[row][i]);
              error[0] = Math.max(error[0], gap / one.sizes()[row][i]);
            }
          };
      simulator.run(one.inputs(), one.times(), random, rows, FiringListener.NONE);
    }
    return new Result(seconds() - start, error[0]);
  }

  private static boolean isAsAccurate(List<Result> theirs, List<Result> ours) {
    int[] solved =
        IntStream.range(1, ours.size()).filter(i -> theirs.get(i).error() >= 0).toArray();
    return Stream.of(new int[] {0}, solved)
        .allMatch(sets -> Point.of(theirs, sets).error() <= Point.of(ours, sets).error());
  }

  /** Between its two nearest tolerances, on logarithmic scales; at the last if none is enough. */
  private static double secondsFor(double error, List<List<Result>> ladder, int[] sets) {
    Point looser = Point.of(ladder.get(0), sets);
    for (List<Result> results : ladder) {
      Point point = Point.of(results, sets);
      if (point.error() <= error && looser.error() > error) {
        double share = Math.log(looser.error() / error) / Math.log(looser.error() / point.error());
        return looser.seconds() * Math.pow(point.seconds() / looser.seconds(), share);
      }
      looser = Double.isNaN(point.error()) || looser.error() <= error ? looser : point;
    }
    return looser.seconds();
  }

  private static SbmlModel withoutEvents(SbmlModel model) {
    Definition all = model.definition();
    return model.with(
        new Definition(
            all.quantities(),
            all.initialAssignments(),
            all.assignmentRules(),
            all.rateRules(),
            all.reactions(),
            List.of(),
            List.of(),
            Map.of(),
            List.of()));
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElseThrow());
  }

  private static double seconds() {
    return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
