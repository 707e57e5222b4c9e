/**
 * The tail of a sum by exponential tilting (Lipsmeier and Baake 2009): a plan for each threshold,
 * the samples drawn from it, and the estimate with its error.
 */
package dev.forerun.core.tail.internal;
