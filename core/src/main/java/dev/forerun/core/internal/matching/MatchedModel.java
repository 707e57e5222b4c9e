package dev.forerun.core.internal.matching;

import dev.forerun.core.model.InputException;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.core.model.internal.BatchModel;
import dev.forerun.core.model.internal.ModelWrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One worker's model, run under each condition, with its outputs put in the data's places. */
final class MatchedModel extends ModelWrapper implements BatchModel {
  private static final double[] NO_TIMES = {};

  private final @Nullable MeasuringModel measuring;
  private final ArrangedData data;
  private final MatchedModels maker;
  private final List<Run> runs;

  /** One experiment's reply, and the way to read it; none where it is one value for each datum. */
  private record Reply(ModelOutputs outputs, @Nullable ReplyMatcher matcher) {
    double[] values() {
      return matcher == null ? outputs.values(0) : matcher.values(outputs);
    }
  }

  MatchedModel(NamedModel model, ArrangedData data, MatchedModels maker) {
    super(model);
    this.data = data;
    this.maker = maker;
    measuring = model instanceof MeasuringModel own ? own : null;
    runs = data.experiments().stream().map(Run::new).toList();
  }

  @Override
  public Callable<double[]> submit(Parameters parameters, RandomStream random) {
    if (runs.size() == 1 && !data.form().samples() && !maker.wantsExample()) {
      Callable<Reply> only = runs.get(0).submit(parameters, streams(random).apply(0));
      return () -> only.call().values();
    }
    IntFunction<RandomStream> streams = streams(random);
    List<Callable<Reply>> submitted = new ArrayList<>(runs.size());
    for (int i = 0; i < runs.size(); i++) {
      submitted.add(runs.get(i).submit(parameters, streams.apply(i)));
    }
    return () -> gather(submitted, random);
  }

  /** A condition's stream follows from its name, so adding another changes none. */
  private IntFunction<RandomStream> streams(RandomStream random) {
    if (runs.get(0).condition().name().isEmpty()) {
      return run -> random;
    }
    long seed = random.nextLong();
    return run -> RandomStream.of(seed, runs.get(run).streamNumber, 0);
  }

  private double[] gather(List<Callable<Reply>> submitted, RandomStream random) throws Exception {
    int size = data.layout().size();
    double[] flat = new double[size];
    double[][] samples = new double[data.form().samples() ? size : 0][];
    String[] sources = new String[maker.wantsExample() ? size : 0];
    boolean named = false;
    for (int r = 0; r < runs.size(); r++) {
      // The model may reuse its arrays, so each reply is read before the next is asked for.
      Reply reply = submitted.get(r).call();
      ReplyMatcher matcher = reply.matcher();
      named |= matcher == null || reply.outputs().isNamed();
      int[] indices = runs.get(r).experiment.indices();
      double[] values = reply.values();
      for (int i = 0; i < indices.length; i++) {
        flat[indices[i]] = values[i];
        if (sources.length > 0) {
          sources[indices[i]] =
              matcher == null
                  ? data.layout().place(indices[i]).output()
                  : matcher.source(reply.outputs(), i);
        }
      }
      for (int i = 0, length; samples.length > 0 && i < indices.length; i += length) {
        length = data.layout().endOfSample(indices[i]) - indices[i];
        samples[indices[i]] =
            matcher == null
                ? Arrays.copyOfRange(values, i, i + length)
                : matcher.sample(reply.outputs(), i);
      }
    }
    if (samples.length > 0) {
      maker.sampled(Samples.isOversized(samples, data.layout()));
    }
    double[] all = samples.length == 0 ? flat : Samples.pack(samples, data, random);
    if (sources.length > 0) {
      maker.matched(new MatchedModels.Example(List.of(sources), Arrays.copyOf(all, size), named));
    }
    return all;
  }

  @Override
  public int batchSize() {
    return Math.max(1, model.batchSize() / runs.size());
  }

  /** The model under one condition. */
  private final class Run {
    private final ConditionData experiment;
    private final ReplyMatcher matcher;
    private final double[] times;
    private final long streamNumber;
    private List<String> names = List.of();

    Run(ConditionData experiment) {
      this.experiment = experiment;
      matcher = new ReplyMatcher(data, experiment, model.timeUse(), maker.doubts());
      times = data.form().byPosition() ? NO_TIMES : experiment.times().clone();
      streamNumber =
          condition().name().chars().asLongStream().reduce(0, (hash, c) -> hash * 1_000_003 + c);
    }

    ExperimentalCondition condition() {
      return experiment.condition();
    }

    Callable<Reply> submit(Parameters drawn, RandomStream random) {
      Parameters parameters = withCondition(drawn);
      MeasuringModel own = measuring;
      Callable<ModelOutputs> call =
          own == null
              ? model.submit(parameters, times, random)
              : () -> ModelOutputs.unnamed(own.measure(parameters, experiment.places(), random));
      return () -> {
        try {
          ModelOutputs outputs = call.call();
          return own == null ? matched(outputs) : new Reply(outputs, null);
        } catch (RunFailedException e) {
          // A subclass says more than that this simulation failed, and must reach the worker.
          if (condition().name().isEmpty() || e.getClass() != RunFailedException.class) {
            throw e;
          }
          throw new RunFailedException(
              "under the condition " + condition().name() + ", " + e.getMessage(), e);
        }
      };
    }

    private Reply matched(@Nullable ModelOutputs outputs) {
      if (outputs == null) {
        throw new RunFailedException("the model returned no outputs");
      }
      try {
        matcher.match(outputs);
      } catch (InputException e) {
        throw maker.mismatched(String.valueOf(e.getMessage()));
      }
      return new Reply(outputs, matcher);
    }

    private Parameters withCondition(Parameters drawn) {
      Map<String, ToDoubleFunction<Parameters>> own = condition().values();
      if (own.isEmpty()) {
        return drawn;
      }
      if (names.isEmpty()) {
        names = List.copyOf(Stream.concat(drawn.names().stream(), own.keySet().stream()).toList());
      }
      double[] values = new double[names.size()];
      int next = 0;
      for (; next < drawn.names().size(); next++) {
        values[next] = drawn.get(next);
      }
      for (ToDoubleFunction<Parameters> value : own.values()) {
        values[next++] = value.applyAsDouble(drawn);
      }
      return new Parameters(names, values);
    }
  }
}
