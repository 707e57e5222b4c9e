/**
 * How a worker hands a model several simulations at once, and the adapters that let it treat every
 * model as one that takes them so.
 */
package dev.forerun.core.model.internal;
