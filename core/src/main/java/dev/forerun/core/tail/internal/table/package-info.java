/**
 * A tilted distribution as a table that can be drawn from, with its moments and its distance from
 * the truth.
 */
package dev.forerun.core.tail.internal.table;
