/** Finds, starts, reads and ends the programs behind models, so that none outlives Forerun. */
package dev.forerun.adapters.internal.process;
