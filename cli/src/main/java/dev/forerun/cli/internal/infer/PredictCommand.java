package dev.forerun.cli.internal.infer;

import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.adapters.internal.infer.InferDefinition;
import dev.forerun.adapters.internal.run.RunDirectory;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredRun;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.cli.internal.Console;
import dev.forerun.cli.internal.LoadedStudy;
import dev.forerun.cli.internal.RunContext;
import dev.forerun.cli.internal.RunOptions;
import dev.forerun.core.abc.internal.Generation;
import dev.forerun.core.abc.internal.InferenceReply;
import dev.forerun.core.abc.internal.InferenceTask;
import dev.forerun.core.abc.internal.InferenceWorkload;
import dev.forerun.core.abc.internal.Prediction;
import dev.forerun.core.abc.internal.WeightedSample;
import dev.forerun.core.abc.internal.Words;
import dev.forerun.core.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = "Simulate new data from an inference's posterior, into predictive.csv.",
    sortOptions = false,
    sortSynopsis = false)
public final class PredictCommand implements Runnable {
  private static final int MOST_DRAWS = 1_000_000;
  private static final long MOST_VALUES = 50_000_000;

  @Parameters(index = "0", paramLabel = "DIR", description = "The run's directory.")
  Path directory = Path.of("");

  @Option(names = "--draws", paramLabel = "N", description = "How many. The default is 1000.")
  int draws = 1000;

  @Mixin RunOptions run = new RunOptions();

  private final Console console;

  public PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    run.execute(console, this::load, study -> RunDirectory.reopen(directory), this::predict);
  }

  private LoadedStudy load() {
    LoadedStudy study = LoadedStudy.of(StudyFile.of(RunDirectory.studyOf(directory)));
    int outputs =
        PreparedInference.of(study, "only an inference has a posterior")
            .definition
            .observed()
            .values()
            .length;
    long most = Math.max(1, Math.min(MOST_DRAWS, MOST_VALUES / outputs));
    if (draws < 1 || draws > most) {
      throw new InputException(
          "--draws " + draws + " is out of range; give a number from 1 to " + most);
    }
    return study;
  }

  private void predict(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    inference.attach(context);
    Generation posterior;
    try (StoredRun stored = StoredRun.open(directory)) {
      stored.requireSameFiles(FileHashes.of(context.study().file()));
      posterior =
          stored
              .finishedHistory(inference.problem())
              .presented(inference.problem())
              .lastGeneration();
    }
    Prediction prediction;
    try (WorkerPool<InferenceTask, InferenceReply> pool =
        context.engine().open(new InferenceWorkload(inference.problem()))) {
      context.progress("simulating " + draws + " draws");
      prediction = Prediction.simulate(inference.problem(), posterior, draws, pool);
    }
    context.progress("");
    prediction.warning().ifPresent(context::warn);
    write(inference.definition, prediction, context);
  }

  private static void write(InferDefinition definition, Prediction prediction, RunContext context) {
    Population population =
        Population.of(definition.problem(), prediction.particles(), prediction.weights());
    List<String> outputs = definition.observed().headings();
    List<String> header = new ArrayList<>(population.header());
    header.remove("distance");
    header.addAll(outputs);
    CsvWriter.write(
        context.directory().file("predictive.csv"),
        header,
        csv -> {
          for (int i = 0; i < prediction.outputs().size(); i++) {
            population
                .writeWeighted(population.rows().get(i), csv)
                .row(prediction.outputs().get(i));
          }
        });
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("output", "observed", "median", "2.5%", "97.5%"));
    for (int i = 0; i < outputs.size(); i++) {
      WeightedSample sample = prediction.sampleOf(i);
      List<String> row = new ArrayList<>(List.of(outputs.get(i)));
      DoubleStream.of(
              definition.observed().values()[i],
              sample.quantile(0.5),
              sample.quantile(0.025),
              sample.quantile(0.975))
          .forEach(figure -> row.add(Double.isNaN(figure) ? "-" : Words.number(figure)));
      rows.add(row);
    }
    context.out().println("Posterior predictive, from " + prediction.outputs().size() + " draws");
    PrintedAnswer.printTable(rows, context.out());
  }
}
