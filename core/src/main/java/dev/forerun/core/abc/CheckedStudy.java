package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.Problem;

/** Carries a study's problem to the other modules without showing it in the API. */
record CheckedStudy(Problem problem) implements InferenceStudy, Problem.Source {}
