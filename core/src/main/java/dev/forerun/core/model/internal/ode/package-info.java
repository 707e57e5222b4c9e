/**
 * Ordinary differential equations. A solver starts with an explicit method and changes to an
 * implicit one, on a sparse Jacobian, when the problem turns out to be stiff. Once warm it
 * allocates nothing.
 */
package dev.forerun.core.model.internal.ode;
