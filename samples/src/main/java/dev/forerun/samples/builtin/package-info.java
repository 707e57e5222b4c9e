/** The list of models that a study can name with {@code builtin}. */
package dev.forerun.samples.builtin;
