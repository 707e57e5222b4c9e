package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.AbcStudy;

/** Carries a study's problem to the other modules without showing it in the API. */
record CheckedStudy(AbcStudy abc) implements InferenceStudy, AbcStudy.Source {}
