package dev.forerun.studies.internal.fidelity;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.core.fidelity.FidelityProgress;
import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.internal.Numbers;
import dev.forerun.core.internal.work.Workload;
import dev.forerun.core.model.RunFailedException;
import dev.forerun.studies.internal.kind.PreparedStudy;
import dev.forerun.studies.internal.kind.RunContext;
import dev.forerun.studies.internal.kind.Terminal;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A fidelity study on the command line. Stopped early, it keeps the replicates that it has. */
final class FidelityRun implements PreparedStudy {
  private final FidelityFile file;
  private Optional<FidelityResult> soFar = Optional.empty();

  FidelityRun(FidelityFile file) {
    this.file = file;
  }

  @Override
  public void check(Terminal terminal) {
    file.runOnce()
        .forEach(
            (name, value) ->
                terminal
                    .out()
                    .println("One run gave " + name + " = " + Numbers.digits(value, 4) + "."));
    terminal.out().println(file.plan());
  }

  @Override
  public void run(RunContext context) {
    FidelityResult result;
    boolean complete = true;
    try (var pool = context.openPool(file.workload())) {
      context.onStop(pool::close);
      result = file.evaluation().run(pool, progress -> show(progress, context));
    } catch (RunFailedException | CancellationException e) {
      if (!context.isStopRequested()) {
        throw e;
      }
      complete = false;
      result =
          soFar.orElseThrow(
              () -> new RunFailedException("stopped before any replicate was evaluated", e));
    }
    context.progress("");
    result.warnings().forEach(context::warn);
    if (!complete) {
      context.warn("The study was stopped early; the figures are from the replicates so far.");
    }
    FidelityOutputs.writeTables(result, context.directory());
    context.writeSummary(FidelityOutputs.summary(result).put("complete", complete));
    Report report = FidelityReport.of(result);
    context.publish(report);
    report.answer().forEach(context.out()::println);
  }

  private void show(FidelityProgress progress, RunContext context) {
    soFar = progress.soFar();
    context.progress(FidelityReport.line(progress));
    context.publish(() -> FidelityReport.during(progress));
  }

  @Override
  public Optional<Workload<?, ?>> workload() {
    return Optional.of(file.workload());
  }
}
