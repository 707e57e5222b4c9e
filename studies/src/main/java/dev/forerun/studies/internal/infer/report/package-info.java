/** The files, report and printed answer that all methods of inference share. */
package dev.forerun.studies.internal.infer.report;
