/** A worker node: it finds a coordinator, joins, runs its tasks, and joins again when evicted. */
package dev.forerun.cluster.internal.worker;
