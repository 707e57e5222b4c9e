package dev.forerun.core.internal.problem;

import dev.forerun.core.model.ModelFactory;
import org.jspecify.annotations.Nullable;

/** One model of a study, with its parameters and its prior probability. */
public record ModelSpec(
    String name,
    ModelFactory factory,
    @Nullable ModelFactory cheapFactory,
    ParameterSpace space,
    double priorProbability) {}
