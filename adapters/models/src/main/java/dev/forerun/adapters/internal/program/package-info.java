/** {@code run}: an unmodified program, started for each simulation in a fresh directory. */
package dev.forerun.adapters.internal.program;
