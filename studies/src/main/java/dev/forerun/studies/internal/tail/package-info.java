/** {@code study: tail}, and the keys, run, files and report of the tail of a sum. */
package dev.forerun.studies.internal.tail;
