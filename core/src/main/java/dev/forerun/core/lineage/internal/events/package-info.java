/** The rows of a trajectory: checked, buffered, and recorded on a grid of times. */
package dev.forerun.core.lineage.internal.events;
