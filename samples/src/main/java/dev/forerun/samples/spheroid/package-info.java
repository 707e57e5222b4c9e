/** A tumour spheroid: a slow model with many outputs. */
package dev.forerun.samples.spheroid;
