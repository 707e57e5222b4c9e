/**
 * What every kind of study shares with its user: models, their parameters and outputs, random
 * streams, distributions, and the two exceptions.
 */
package dev.forerun.core.model;
