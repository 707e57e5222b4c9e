package dev.forerun.cli.internal.commands;

import dev.forerun.adapters.internal.sbml.CompiledModel;
import dev.forerun.adapters.internal.sbml.OutputTimes;
import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.TimeCourse;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    sortOptions = false,
    description = "Simulate an SBML model and print its time course as CSV.")
public final class SimulateCommand implements Runnable {
  private static final long MAX_CELLS = 20_000_000;
  private static final long DRAWN_SEEDS = 1_000_000_000;
  private static final int WARNINGS_SHOWN = 10;

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "An SBML file of Level 2 or 3.")
  Path file = Path.of("model.xml");

  @Option(
      names = "--until",
      required = true,
      paramLabel = "T",
      description = "The last time to report.")
  double until;

  @Option(
      names = "--steps",
      required = true,
      paramLabel = "N",
      description = "Report N + 1 evenly spaced times.")
  int steps;

  @Option(
      names = "--from",
      paramLabel = "T0",
      description = "The first time to report. The model always starts at 0.")
  double from;

  @Option(
      names = "--method",
      paramLabel = "ode|ssa",
      description = "Differential equations (the default), or exact stochastic simulation.")
  Method method = Method.ODE;

  @Option(
      names = "--replicates",
      paramLabel = "R",
      description = "Report the mean and sd of R runs.")
  @Nullable Integer replicates;

  @Option(names = "--seed", paramLabel = "S", description = "Drawn, and shown, if not given.")
  @Nullable Long seed;

  @Option(
      names = "--select",
      split = ",",
      paramLabel = "ID",
      description = "What to report. The default is every species.")
  List<String> select = new ArrayList<>();

  @Option(
      names = "--amounts",
      split = ",",
      paramLabel = "ID",
      description = "Species to report as amounts.")
  List<String> amounts = new ArrayList<>();

  @Option(
      names = "--concentrations",
      split = ",",
      paramLabel = "ID",
      description = "Species to report as concentrations.")
  List<String> concentrations = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "ID=VALUE",
      description = "Replace a parameter or an initial value. May be repeated.")
  Map<String, Double> values = new LinkedHashMap<>();

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Fail beyond this many steps (1e6 for ode, 1e8 for ssa).")
  @Nullable Long maxSteps;

  @Option(names = "--relative-tolerance", paramLabel = "X", description = "The default is 1e-10.")
  double relativeTolerance = Settings.of(Method.ODE).relativeTolerance();

  @Option(names = "--absolute-tolerance", paramLabel = "X", description = "The default is 1e-12.")
  double absoluteTolerance = Settings.of(Method.ODE).absoluteTolerance();

  private final Console console;

  public SimulateCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    checkOptions();
    SbmlModel model = SbmlModel.read(file);
    List<String> ids = selected(model);
    require(
        (steps + 1L) * (ids.size() + 1) <= MAX_CELLS,
        "the table would have more than " + MAX_CELLS + " cells; lower --steps or --select less");
    CompiledModel compiled = model.compile(settings(), List.copyOf(values.keySet()), ids);
    warn(compiled.warnings());
    double[] times = OutputTimes.evenly(from, until, steps);
    double[] inputs = values.values().stream().mapToDouble(Double::doubleValue).toArray();
    TimeCourse course =
        new TimeCourse(
            compiled, inputs, times, seed(method == Method.SSA || model.hasEventPriorities()));
    if (replicates == null) {
      print(ids, times, Map.of("", course.single()));
    } else {
      TimeCourse.Summary summary = course.summarise(replicates);
      Map<String, double[][]> tables = new LinkedHashMap<>();
      tables.put("-mean", summary.mean());
      tables.put("-sd", summary.sd());
      print(ids, times, tables);
    }
  }

  private void checkOptions() {
    require(
        from >= 0 && Double.isFinite(from),
        "--from is out of range; an SBML model starts at time 0");
    require(
        until > from && Double.isFinite(until),
        "--until is out of range; give a time after " + CsvWriter.format(from));
    require(steps >= 1, "--steps is out of range; give 1 or more");
    require(replicates == null || replicates >= 1, "--replicates is out of range; give 1 or more");
    require(maxSteps == null || maxSteps >= 1, "--max-steps is out of range; give 1 or more");
    checkTolerance("--relative-tolerance", relativeTolerance, Settings.MIN_RELATIVE_TOLERANCE);
    checkTolerance("--absolute-tolerance", absoluteTolerance, Settings.MIN_ABSOLUTE_TOLERANCE);
  }

  private static void checkTolerance(String option, double value, double least) {
    require(
        value >= least && value <= Settings.MAX_TOLERANCE,
        "%s is out of range; give %s to %s"
            .formatted(option, CsvWriter.format(least), CsvWriter.format(Settings.MAX_TOLERANCE)));
  }

  private List<String> selected(SbmlModel model) {
    List<String> ids = new ArrayList<>(names(select));
    if (ids.isEmpty()) {
      return model.defaultOutputs();
    }
    // The time is always the first column.
    ids.removeIf(id -> id.equals("time") && !model.ids().contains(id));
    return ids;
  }

  private Settings settings() {
    Settings usual = Settings.of(method);
    return usual
        .withUnits(names(amounts), names(concentrations))
        .withMaxSteps(maxSteps == null ? usual.maxSteps() : maxSteps)
        .withTolerances(relativeTolerance, absoluteTolerance);
  }

  private long seed(boolean random) {
    if (!random && replicates != null) {
      console.warn("the replicates are all the same; add --method ssa for stochastic ones");
    }
    if (seed != null) {
      return seed;
    }
    long drawn = ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
    if (random) {
      console.note("To repeat this run, add --seed " + drawn);
    }
    return drawn;
  }

  private void warn(List<String> warnings) {
    warnings.stream().limit(WARNINGS_SHOWN).forEach(console::warn);
    if (warnings.size() > WARNINGS_SHOWN) {
      console.warn("and " + (warnings.size() - WARNINGS_SHOWN) + " more");
    }
  }

  /** Each id gets a column from each table, named with that table's suffix. */
  private void print(List<String> ids, double[] times, Map<String, double[][]> tables) {
    List<String> header = new ArrayList<>(List.of("time"));
    ids.forEach(id -> tables.keySet().forEach(suffix -> header.add(id + suffix)));
    CsvWriter csv = new CsvWriter(console.out(), header);
    for (int row = 0; row < times.length; row++) {
      csv.cell(times[row]);
      for (int column = 0; column < ids.size(); column++) {
        for (double[][] table : tables.values()) {
          csv.cell(table[row][column]);
        }
      }
      csv.endRow();
    }
  }

  private static List<String> names(List<String> written) {
    return written.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }
}
