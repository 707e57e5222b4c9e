package dev.forerun.core.fidelity;

import java.util.List;
import java.util.Optional;

/**
 * How far a study has come.
 *
 * @param done the replicates finished in this stage, out of {@code total}
 * @param tried the settings that a search has measured so far
 * @param soFar the result from those replicates, while a rule is being evaluated
 */
public record FidelityProgress(
    String stage,
    int done,
    int total,
    List<FidelityResult.Setting> tried,
    Optional<FidelityResult> soFar) {}
