/**
 * Plain numbers that the API and the analyzers share: the limits of a trajectory, and what seeing a
 * rare event would cost.
 */
package dev.forerun.core.lineage.internal.limits;
