package dev.forerun.studies.internal.infer.report;

import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.run.Summary;
import dev.forerun.core.internal.posterior.GenerationFigures;
import java.util.List;

/** What one method adds to the results that every inference has. */
public interface MethodAccount {
  /** As {@code method:} spells it. */
  String name();

  /** The generation that the draws belong to, as in "generation 8, at threshold 0.25". */
  String stage(GenerationFigures last);

  /** Fields of summary.json, which follow {@code stopped_by}. */
  default void addTo(Summary summary) {}

  /** Fields of one entry in the summary's list of generations. */
  default void addTo(Summary entry, GenerationFigures generation) {}

  /** Paragraphs, key figures and sections, which follow the shared ones. */
  default void addTo(Report report) {}

  /** Lines for the terminal, under the table of estimates. */
  default List<String> lines() {
    return List.of();
  }
}
