/**
 * What is made of ABC's last population: regression adjustment, checks of the threshold,
 * predictions and calibration ranks.
 */
package dev.forerun.core.abc.internal.result;
