/** {@code method: tempering} in a run directory: its store, its results and its charts. */
package dev.forerun.studies.internal.infer.tempering;
