/** {@code study: fidelity}: its keys, its run, its files and its report. */
package dev.forerun.studies.internal.fidelity;
