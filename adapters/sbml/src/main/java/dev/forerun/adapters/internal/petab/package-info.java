/**
 * PEtab problems of format version 1 (Schmiester et al. 2021). The tables are read and checked
 * against each other, and become what any inference has: one model, priors, data and a likelihood.
 */
package dev.forerun.adapters.internal.petab;
