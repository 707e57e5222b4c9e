package dev.forerun.studies.internal.infer;

import dev.forerun.actors.internal.pool.WorkerPool;
import dev.forerun.adapters.internal.store.FileHashes;
import dev.forerun.adapters.internal.store.Population;
import dev.forerun.adapters.internal.store.StoredPosterior;
import dev.forerun.adapters.internal.table.CsvWriter;
import dev.forerun.core.abc.internal.result.Prediction;
import dev.forerun.core.abc.internal.worker.InferenceReply;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.InferenceWorkload;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.particles.WeightedSample;
import dev.forerun.core.internal.posterior.Draws;
import dev.forerun.core.model.InputException;
import dev.forerun.studies.internal.infer.keys.InferDefinition;
import dev.forerun.studies.internal.infer.report.PrintedAnswer;
import dev.forerun.studies.internal.kind.LoadedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Simulates new data from a finished run's posterior, into predictive.csv. */
public record Forecast(int draws) {
  private static final int MOST_DRAWS = 1_000_000;
  private static final long MOST_VALUES = 50_000_000;

  public LoadedStudy checked(LoadedStudy study) {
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

  public void run(RunContext context) {
    PreparedInference inference = (PreparedInference) context.study().prepared();
    inference.attach(context);
    StoredPosterior stored =
        StoredPosterior.ofRun(context.directory().path(), FileHashes.of(context.study().file()));
    stored.warnings().forEach(context::warn);
    Draws posterior = stored.table().draws(inference.abc().problem());
    Prediction prediction;
    try (WorkerPool<InferenceTask, InferenceReply> pool =
        context.engine().open(new InferenceWorkload(inference.abc()))) {
      context.progress("simulating " + draws + " draws");
      prediction = Prediction.simulate(inference.abc().problem(), posterior, draws, pool);
    }
    context.progress("");
    prediction.warning().ifPresent(context::warn);
    write(inference.definition, prediction, context);
  }

  private static void write(InferDefinition definition, Prediction prediction, RunContext context) {
    Population population = Population.of(definition.abc().problem(), prediction.drawn());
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
          .forEach(figure -> row.add(Double.isNaN(figure) ? "-" : Numbers.plain(figure)));
      rows.add(row);
    }
    context.out().println("Posterior predictive, from " + prediction.outputs().size() + " draws");
    PrintedAnswer.printTable(rows, context.out());
  }
}
