package dev.forerun.core.abc;

import dev.forerun.core.abc.internal.InferenceRequest;

/** Carries a study's problem to the other modules without showing it in the API. */
record CheckedStudy(InferenceRequest request) implements InferenceStudy, InferenceRequest.Source {}
