/** What a method of inference implements, and the calibration that any of them can be put to. */
package dev.forerun.studies.internal.infer.method;
