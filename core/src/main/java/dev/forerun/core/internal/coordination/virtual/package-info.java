/** Runs the real supervisor and coordinators on pretend workers, with faults drawn from a seed. */
package dev.forerun.core.internal.coordination.virtual;
