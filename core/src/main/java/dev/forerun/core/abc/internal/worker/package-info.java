/** What a worker does for ABC: it draws, simulates and compares a lease's tickets. */
package dev.forerun.core.abc.internal.worker;
