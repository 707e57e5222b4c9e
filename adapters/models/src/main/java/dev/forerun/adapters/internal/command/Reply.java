package dev.forerun.adapters.internal.command;

import dev.forerun.core.model.ModelOutputs;
import org.jspecify.annotations.Nullable;

/**
 * A model's answer.
 *
 * @param error why the simulation failed, or null if it did not
 * @param seed the request's seed, if the model chose to repeat it
 */
record Reply(ModelOutputs outputs, @Nullable String error, @Nullable Long seed) {}
