/**
 * SBML models as the rest of Forerun sees them. A file is read ({@code read}), its formulas are
 * bound to numbered slots ({@code equations}), compiled ({@code compile}, {@code math}) and run
 * ({@code simulate}).
 */
package dev.forerun.adapters.internal.sbml;
