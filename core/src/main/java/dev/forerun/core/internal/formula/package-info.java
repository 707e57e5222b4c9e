/** Parses and evaluates the formulas of study files. */
package dev.forerun.core.internal.formula;
