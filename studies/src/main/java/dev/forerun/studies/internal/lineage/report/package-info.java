/** A lineage study's files and report. */
package dev.forerun.studies.internal.lineage.report;
