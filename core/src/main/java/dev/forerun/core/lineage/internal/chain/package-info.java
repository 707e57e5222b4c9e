/** Low fidelity: the distribution of the mutant count, and what one event does to it. */
package dev.forerun.core.lineage.internal.chain;
