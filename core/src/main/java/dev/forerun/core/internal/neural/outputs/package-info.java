/**
 * Makes a simulator's outputs fit for a network: drops those that say nothing new, puts each on a
 * workable scale, keeps counts as intervals, and compresses many outputs into a few summaries.
 */
package dev.forerun.core.internal.neural.outputs;
