package dev.forerun.studies.internal.tail;

import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.tail.internal.Sampling;
import dev.forerun.core.tail.internal.TailStudy;
import dev.forerun.core.tail.internal.TailWorkload;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.StudyKind;
import dev.forerun.studies.internal.kind.Terminal;
import dev.forerun.studies.internal.tail.model.PreparedModelTail;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** {@code study: tail}. */
public record TailKind(ModelKinds models) implements StudyKind {
  @Override
  public String name() {
    return "tail";
  }

  @Override
  public PreparedStudy prepare(StudyFile study, long seed) {
    return PreparedModelTail.isMeant(study)
        ? new PreparedModelTail(study, seed, models, TailKeys::numbers)
        : new Prepared(TailKeys.read(study));
  }

  @Override
  public List<String> changeableKeys(StudyFile study) {
    return PreparedModelTail.isMeant(study) ? List.of("stop", "timeout") : List.of();
  }

  private record Prepared(TailStudy study) implements PreparedStudy {
    @Override
    public void check(Terminal terminal) {
      PrintWriter out = terminal.out();
      SumInWords.doubts(study).forEach(terminal::warn);
      out.println("Summands: " + TailReport.summands(study));
      SumInWords.of(study).forEach(line -> out.println("  " + line));
      out.println("A run would draw " + samples(study.sampling()) + ".");
      out.println("Every threshold can be answered. Without sampling, it is known that:");
      double[] thresholds = study.thresholds();
      for (int i = 0; i < thresholds.length; i++) {
        String bound = Probabilities.brief(study.log10Bound(i));
        out.println("  " + TailReport.event(study.side(), thresholds[i]) + " is at most " + bound);
      }
    }

    private static String samples(Sampling sampling) {
      String text = Numbers.count(sampling.samples()) + " samples for each threshold";
      if (sampling.target() > 0) {
        text +=
            ", then more until the relative error is %s, up to %s"
                .formatted(
                    Numbers.percent(sampling.target()), Numbers.count(sampling.maxSamples()));
      }
      long simple = sampling.simpleSamples();
      return simple == 0 ? text : text + ", and " + Numbers.count(simple) + " simple samples";
    }

    @Override
    public void run(RunContext context) {
      new WatchedRun(study, context).run();
    }

    @Override
    public Optional<Workload<?, ?>> workload() {
      return Optional.of(new TailWorkload());
    }
  }
}
