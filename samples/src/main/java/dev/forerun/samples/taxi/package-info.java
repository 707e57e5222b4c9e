/** A taxi fleet on a road network, as a fidelity scenario. */
package dev.forerun.samples.taxi;
