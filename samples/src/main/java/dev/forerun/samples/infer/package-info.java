/** Test problems for inference, and programs that embed one. */
package dev.forerun.samples.infer;
