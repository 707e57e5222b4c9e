/** Medium fidelity: sampled paths of the mutant count, which jump from change to change. */
package dev.forerun.core.lineage.internal.paths;
