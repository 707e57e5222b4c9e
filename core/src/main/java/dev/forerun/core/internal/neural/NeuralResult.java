package dev.forerun.core.internal.neural;

import dev.forerun.core.internal.posterior.Fit;
import org.jspecify.annotations.Nullable;

/** A run's posterior, and the figures of its checks unless it was stopped before them. */
public record NeuralResult(Fit fit, @Nullable SelfCheck check) {}
