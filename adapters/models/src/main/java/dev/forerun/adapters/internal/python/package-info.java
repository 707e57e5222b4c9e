/**
 * {@code python}: a plain Python function. Each worker has an interpreter that runs {@code
 * bridge.py}, a resource of this package, and sends it simulations in batches.
 */
package dev.forerun.adapters.internal.python;
