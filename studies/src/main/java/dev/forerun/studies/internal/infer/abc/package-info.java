/** {@code method: abc} in a run directory: its store, its results and its charts. */
package dev.forerun.studies.internal.infer.abc;
