/** The published PEtab problems: the solver beside CVODE, and whole fits from the prior. */
package dev.forerun.benchmarks.petab;
