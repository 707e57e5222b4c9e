/** Reads a lineage study's keys, and its trajectories from tables or models. */
package dev.forerun.studies.internal.lineage.keys;
