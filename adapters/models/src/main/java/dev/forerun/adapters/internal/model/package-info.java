/**
 * The registry of model kinds, through which every study reads its {@code model} key. A kind is one
 * {@code ModelKind}; fixed values, files and unread priors are handled here for all of them.
 */
package dev.forerun.adapters.internal.model;
