/**
 * The one matching of a model's outputs with the data, by name, time and condition. It turns any
 * model into one that returns a flat array in the order of the data's layout.
 */
package dev.forerun.core.internal.matching;
