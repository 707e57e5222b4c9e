/**
 * A likelihood learned from simulations (Papamakarios, Sterratt and Murray 2019), and draws from
 * the posterior that it gives. Learning is a function of the simulations and a seed alone.
 */
package dev.forerun.core.internal.neural.likelihood;
