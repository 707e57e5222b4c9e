/** A colony in changing weather: the smallest fidelity scenario. */
package dev.forerun.samples.colony;
