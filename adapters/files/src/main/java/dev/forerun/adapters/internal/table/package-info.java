/**
 * Reads tables however they were saved, and writes CSV. It knows nothing of what a column means.
 */
package dev.forerun.adapters.internal.table;
