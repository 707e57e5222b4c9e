/** Statistics over trajectories, sweeps and posterior draws. */
package dev.forerun.core.lineage.internal.summary;
