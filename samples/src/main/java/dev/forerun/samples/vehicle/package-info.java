/** An underwater vehicle that searches for a target, as a fidelity scenario. */
package dev.forerun.samples.vehicle;
