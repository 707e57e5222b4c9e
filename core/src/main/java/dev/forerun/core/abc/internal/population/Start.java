package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.AbcStudy;
import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.ObservedData;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a scheduler begins.
 *
 * @param journal the progress of generations that were open when an earlier start ended
 * @param script for a replay, the generations to repeat, by number
 * @param data stands in for the data that the workers' own copy of the study has
 */
public record Start(
    AbcStudy abc,
    AbcHistory history,
    List<JournalEntry> journal,
    Map<Integer, Script> script,
    @Nullable ObservedData data) {

  /** A generation as it once ran. */
  public record Script(AcceptanceRule target, Schedule schedule) {}

  /** The generation that a run with no history begins with. */
  public int firstGeneration() {
    return !script.isEmpty() ? Collections.min(script.keySet()) : abc.needsCalibration() ? 0 : 1;
  }

  public static Start fresh(AbcStudy abc) {
    return resuming(abc, AbcHistory.NONE, List.of());
  }

  public static Start resuming(AbcStudy abc, AbcHistory history, List<JournalEntry> journal) {
    return new Start(abc, history, journal, Map.of(), null);
  }

  public static Start replaying(AbcStudy abc, Map<Integer, Script> script) {
    AbcStudy bounded = abc.endingAfter(Collections.max(script.keySet()));
    return new Start(bounded, AbcHistory.NONE, List.of(), script, null);
  }

  public static Start withData(AbcStudy abc, long seed, double[] outputs) {
    ObservedData data = new ObservedData("data-" + seed, seed, outputs);
    return new Start(abc.withData(seed, outputs), AbcHistory.NONE, List.of(), Map.of(), data);
  }
}
